"""Making, filling and retiring indexes in a cluster. An index without our mark is never touched."""

import json
import re
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from typing import Any

from legalsim.errors import EngineError, InputError
from legalsim_plugin.collection.manifest import CITING_SUFFIX, ClusterAddress
from legalsim_plugin.engines.connection import ELASTICSEARCH, Connection, RefusedError, describe_error
from legalsim_plugin.engines.protocol import DEEPEST, PHRASE_FIELD, TAG_FIELDS, TEXT_FIELDS, Document

Json = dict[str, Any]
Action = tuple[str, list[bytes]]
"""A case's id, and its lines in a bulk request."""

_BULK_BYTES, _TRIES, _FIRST_PAUSE, _PATIENCE = 5_000_000, 8, 0.5, 10
# The whitespace tokenizer is in an optional module; on analysed terms the standard one cuts alike.
_ANALYSIS = {
    "filter": {"pairs": {"type": "shingle", "output_unigrams": False, "token_separator": "_"}},
    "analyzer": {"pairs": {"type": "custom", "tokenizer": "standard", "filter": ["pairs"]}},
}


_PAIRS = {"pairs": {"type": "text", "analyzer": "pairs", "index_options": "freqs"}}
CITING_MAPPING: Json = {
    "dynamic": "strict",
    "_source": {"excludes": ["terms"]},
    "properties": {
        "id": {"type": "keyword", "index": False, "doc_values": False},
        "row": {"type": "integer"},
        "day": {"type": "integer"},
        "terms": {"type": "text", "analyzer": "whitespace", "index_options": "freqs", "fields": _PAIRS},
    },
}


def mapping(kind: str, dimensions: int) -> Json:
    analysed = [*TEXT_FIELDS, PHRASE_FIELD]
    properties: Json = {name: {"type": "text", "analyzer": "whitespace"} for name in analysed}
    properties["terms"]["fields"] = _PAIRS
    properties |= {name: {"type": "keyword", "ignore_above": 2000} for name in ("id", "cites", *TAG_FIELDS)}
    properties |= {name: {"type": "integer"} for name in ("row", "day", "cited_count")}
    properties |= {name: {"type": "text", "index": False} for name in ("title", "text")}
    properties["date"] = {"type": "date"}
    if kind == ELASTICSEARCH:
        options = {"index": True, "similarity": "cosine", "index_options": {"type": "hnsw"}}
        properties["vector"] = {"type": "dense_vector", "dims": dimensions, **options}
    else:
        method = {"name": "hnsw", "engine": "lucene", "space_type": "cosinesimil"}
        properties["vector"] = {"type": "knn_vector", "dimension": dimensions, "method": method}
    return {"dynamic": "strict", "_source": {"excludes": analysed}, "properties": properties}


def _action(verb: str, case_id: str, *documents: Document) -> Action:
    return case_id, [
        json.dumps(line, separators=(",", ":")).encode() for line in ({verb: {"_id": case_id}}, *documents)
    ]


def _chunks(actions: Iterable[Action]) -> Iterator[list[Action]]:
    chunk: list[Action] = []
    size = 0
    for action in actions:
        chunk.append(action)
        size += sum(map(len, action[1]))
        if size > _BULK_BYTES:
            yield chunk
            chunk, size = [], 0
    if chunk:
        yield chunk


def _send(connection: Connection, index: str, chunk: list[Action]) -> list[str]:
    """Sends one bulk request, backing off while the cluster says 429. Returns what was rejected."""
    rejected = []
    path = f"/{index}/_bulk?filter_path=items.*.status,items.*.error"
    for attempt in range(_TRIES):
        try:
            items = connection.request("POST", path, [line for _, lines in chunk for line in lines], _PATIENCE)["items"]
        except RefusedError as error:
            if error.status != 429:
                raise
        else:
            results = [(action, *item.values()) for action, item in zip(chunk, items, strict=True)]
            rejected += [
                f"{a[0]}: {describe_error(r['error'])}" for a, r in results if "error" in r and r["status"] != 429
            ]
            chunk = [action for action, result in results if result["status"] == 429]
            if not chunk:
                return rejected
        time.sleep(_FIRST_PAUSE * 2**attempt)
    raise EngineError(f"The cluster was still too busy (429) after {_TRIES} tries. Try again when it has room.")


def write(connection: Connection, index: str, documents: Iterable[Document] = (), deleted: Iterable[str] = ()) -> None:
    """Streams changes in bulk, and makes them searchable. Fails naming every rejected document."""
    removals = [_action("delete", case_id) for case_id in deleted]
    chunks = _chunks(_action("index", document["id"], document) for document in documents)
    rejected = [
        fault for part in (_chunks(removals), chunks) for chunk in part for fault in _send(connection, index, chunk)
    ]
    if rejected:
        raise EngineError("\n".join([f"The cluster rejected {len(rejected)} document(s):", *rejected]))
    connection.request("POST", f"/{index}/_refresh", patience=_PATIENCE)


def stray_ids(connection: Connection, index: str, rows: int, removed: Sequence[int]) -> list[str]:
    """The documents of removed cases, and those that a killed `add` left beyond the last row."""
    strays = {"bool": {"should": [{"range": {"row": {"gte": rows}}}, {"terms": {"row": list(removed[-60_000:])}}]}}
    body: Json = {"query": strays, "size": DEEPEST, "_source": False, "sort": ["row"]}
    connection.request("POST", f"/{index}/_refresh", patience=_PATIENCE)
    ids: list[str] = []
    while hits := connection.request("POST", f"/{index}/_search", body)["hits"]["hits"]:
        ids += [hit["_id"] for hit in hits]
        body["search_after"] = hits[-1]["sort"]
    return ids


def index_shape(connection: Connection, index: str) -> tuple[int, int | None]:
    """The shards and replicas that an index was made with; the defaults if it has gone."""
    try:
        settings = connection.request("GET", f"/{index}/_settings")[index]["settings"]["index"]
    except RefusedError as error:
        if error.status != 404:
            raise
        return 1, None
    replicas = None if "auto_expand_replicas" in settings else int(settings["number_of_replicas"])
    return int(settings["number_of_shards"]), replicas


class IndexMaker:
    def __init__(self, connection: Connection, alias: str, shards: int, replicas: int | None) -> None:
        if not re.fullmatch(r"[a-z0-9][a-z0-9_-]{0,99}", alias):
            raise InputError("An index name takes lower-case letters, digits, '-' and '_', up to 100 of them.")
        if shards < 1 or (replicas or 0) < 0:
            raise InputError("An index needs one shard or more, and no negative number of replicas.")
        self._connection, self._alias, self._shards, self._replicas = connection, alias, shards, replicas
        self._aliased()

    def _marks(self, pattern: str) -> dict[str, Json]:
        """Each matching index with our mark, which is empty on one that we did not make."""
        try:
            found = self._connection.request("GET", f"/{pattern}/_mapping")
        except RefusedError as error:
            if error.status != 404:
                raise
            return {}
        return {name: index["mappings"].get("_meta", {}).get("legalsim", {}) for name, index in found.items()}

    def _aliased(self) -> list[str]:
        marks = self._marks(self._alias)
        if self._alias in marks or not all(marks.values()):
            raise InputError(f"'{self._alias}' names an index that legalsim did not make. Choose another with --index.")
        return list(marks)

    def create(
        self, collection: str, build: str, revision: str, dimensions: int, citing: bool = False
    ) -> ClusterAddress:
        """With `citing`, it makes the index of citing passages too."""
        kind = self._connection.kind
        address = ClusterAddress(self._connection.urls, kind, self._alias, f"{self._alias}-{revision}")
        settings: Json = {"number_of_shards": self._shards, "refresh_interval": "60s", "analysis": _ANALYSIS}
        settings |= (
            {"auto_expand_replicas": "0-1"} if self._replicas is None else {"number_of_replicas": self._replicas}
        )
        mark = {"_meta": {"legalsim": {"collection": collection, "build": build}}}
        indexes = {
            address.index: (settings if kind == ELASTICSEARCH else settings | {"knn": True}, mapping(kind, dimensions))
        }
        if citing:
            indexes[address.citing_index] = (settings, CITING_MAPPING)
        for name, (its_settings, its_mapping) in indexes.items():
            body = {"settings": {"index": its_settings}, "mappings": its_mapping | mark}
            self._connection.request("PUT", f"/{name}", body, _PATIENCE)
        return address

    def fill(self, index: str, documents: Iterable[Document]) -> None:
        write(self._connection, index, documents)
        # Few segments make searches quick: each query's terms are looked up once in each.
        self._connection.request("POST", f"/{index}/_forcemerge?max_num_segments=1", patience=100 * _PATIENCE)
        self._connection.request("POST", f"/{index}/_refresh", patience=_PATIENCE)

    def discard(self, address: ClusterAddress) -> None:
        for index in (address.index, address.citing_index):
            with suppress(EngineError):
                self._connection.request("DELETE", f"/{index}")

    def point_alias(self, address: ClusterAddress) -> None:
        removals = [{"remove": {"index": index, "alias": self._alias}} for index in self._aliased()]
        actions = [*removals, {"add": {"index": address.index, "alias": self._alias}}]
        self._connection.request("POST", "/_aliases", {"actions": actions})

    def delete_others(self, collection: str, live: ClusterAddress) -> None:
        """Deletes this collection's older indexes under the alias's name, and those of killed pushes."""
        for name, mark in self._marks(f"{self._alias}-*").items():
            is_of_alias = name.removesuffix(CITING_SUFFIX).rsplit("-", 1)[0] == self._alias
            if name not in (live.index, live.citing_index) and mark.get("collection") == collection and is_of_alias:
                self._connection.request("DELETE", f"/{name}")
