"""Creating, filling and deleting indexes in a cluster. An index without legalsim's mark is never touched."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from typing import Any

from legalsim.errors import EngineError, InputError
from legalsim_plugin.collection.manifest import CITING_SUFFIX, FILES_SUFFIX, PASSAGES_SUFFIX, ClusterAddress
from legalsim_plugin.engines.bulk import Action, send
from legalsim_plugin.engines.cluster_files import FILES_MAPPING
from legalsim_plugin.engines.connection import WRITE_PATIENCE, Connection
from legalsim_plugin.engines.failures import RefusedError
from legalsim_plugin.engines.mappings import ANALYSIS, PASSAGE_MAPPING, case_mapping, refuses_to_quantise
from legalsim_plugin.engines.settings import ELASTICSEARCH
from legalsim_plugin.options import DEEPEST

Json = dict[str, Any]

_MERGE_PATIENCE = 100 * WRITE_PATIENCE
_MAX_REMOVED_CHECKED = 60_000  # rows
_ZONES = re.compile(r"multiple of total awareness attributes \[(\d+)\]")
_REQUESTS_AT_ONCE = 2  # A node gives one request to a shard only one thread.
# Every merge builds the vectors' graph again, so an index that is being filled puts them off until the last one.
_SEGMENTS_PER_TIER = "merge.policy.segments_per_tier"
_SEGMENTS_WHILE_FILLING = 50
QUANTISED_FROM = 20_000
"""The number of cases from which vectors are quantised. Those of fewer take under 50 MB as they are."""


def _all_hits(connection: Connection, index: str, query: Json) -> Iterator[Json]:
    """Yield every hit of a query, each with its row in `sort`."""
    body: Json = {"query": query, "size": DEEPEST, "_source": False, "sort": [{"row": "asc"}]}
    connection.call("indices.refresh", WRITE_PATIENCE, index=index)
    while hits := connection.call("search", WRITE_PATIENCE, index=index, body=dict(body))["hits"]["hits"]:
        yield from hits
        body["search_after"] = hits[-1]["sort"]


def stray_ids(connection: Connection, index: str, rows: int, removed: Sequence[int]) -> list[str]:
    """Return the ids of removed cases' documents, and of those that a killed `add` left beyond the last row."""
    strays = [{"range": {"row": {"gte": rows}}}, {"terms": {"row": list(removed[-_MAX_REMOVED_CHECKED:])}}]
    return [hit["_id"] for hit in _all_hits(connection, index, {"bool": {"should": strays}})]


def index_shape(connection: Connection, index: str) -> tuple[int, int | None]:
    """Return the numbers of shards and replicas that an index was made with, or the defaults if it has gone."""
    try:
        settings = connection.call("indices.get_settings", index=index)[index]["settings"]["index"]
    except RefusedError as error:
        if error.status != 404:
            raise
        return 1, None
    replicas = None if "auto_expand_replicas" in settings else int(settings["number_of_replicas"])
    return int(settings["number_of_shards"]), replicas


def _main_index(name: str) -> str:
    return name.removesuffix(CITING_SUFFIX).removesuffix(PASSAGES_SUFFIX).removesuffix(FILES_SUFFIX)


class IndexMaker:
    """Manages the indexes behind one alias. With `replicas` None, there is one replica if a node can take it.

    It raises InputError if the alias names an index that legalsim did not make.
    """

    def __init__(self, connection: Connection, alias: str, shards: int, replicas: int | None) -> None:
        if not re.fullmatch(r"[a-z0-9][a-z0-9_-]{0,99}", alias):
            raise InputError("An index name takes lower-case letters, digits, '-' and '_', up to 100 of them.")
        if shards < 1 or (replicas or 0) < 0:
            raise InputError("An index needs one shard or more, and no negative number of replicas.")
        self.connection, self._alias, self._shards, self._replicas = connection, alias, shards, replicas
        self._aliased_indexes()

    def _read_marks(self, pattern: str) -> dict[str, Json]:
        """Return the mark in each matching index's metadata, which is empty if legalsim did not make the index."""
        try:
            found = self.connection.call("indices.get_mapping", index=pattern)
        except RefusedError as error:
            if error.status != 404:
                raise
            return {}
        return {name: index["mappings"].get("_meta", {}).get("legalsim", {}) for name, index in found.items()}

    def _aliased_indexes(self) -> list[str]:
        marks = self._read_marks(self._alias)
        if self._alias in marks or not all(marks.values()):
            raise InputError(f"'{self._alias}' names an index that legalsim did not make. Choose another with --index.")
        return list(marks)

    def _own_indexes(self, collection: str) -> dict[str, Json]:
        return {
            name: mark
            for name, mark in self._read_marks(f"{self._alias}-*").items()
            if mark.get("collection") == collection and _main_index(name).rsplit("-", 1)[0] == self._alias
        }

    def create(
        self, collection: str, build: str, revision: str, shape: tuple[int, ...], content: str
    ) -> ClusterAddress:
        """Make the four indexes, and return their address. `shape` is that of the vectors.

        `content` stands for all that is to be written. An unfinished index for the same content is taken up again.
        """
        kind, unfinished = self.connection.kind, f"{content}/{self._shards}/{self._replicas}"
        begun = {name for name, mark in self._own_indexes(collection).items() if mark.get("unfinished") == unfinished}
        index = min((name for name in begun if name == _main_index(name)), default=f"{self._alias}-{revision}")
        address = ClusterAddress(self.connection.urls, kind, self._alias, index)
        settings: Json = {"number_of_shards": self._shards, "refresh_interval": "60s", "analysis": ANALYSIS}
        settings[_SEGMENTS_PER_TIER] = _SEGMENTS_WHILE_FILLING
        settings |= (
            {"auto_expand_replicas": "0-1"} if self._replicas is None else {"number_of_replicas": self._replicas}
        )
        mark = {"collection": collection, "build": build, "unfinished": unfinished}

        def make(name: str, its_settings: Json, mapping: Json) -> None:
            body = {"settings": {"index": its_settings}, "mappings": mapping | {"_meta": {"legalsim": mark}}}
            if name not in begun:
                self._create_index(name, body)

        (cases, dimensions), with_vectors = shape, settings if kind == ELASTICSEARCH else settings | {"knn": True}
        try:
            make(index, with_vectors, case_mapping(kind, dimensions, is_quantised=cases >= QUANTISED_FROM))
        except RefusedError as error:
            if not refuses_to_quantise(str(error)):
                raise
            make(index, with_vectors, case_mapping(kind, dimensions, is_quantised=False))
        make(address.citing_index, settings, PASSAGE_MAPPING)
        make(address.passage_index, settings, PASSAGE_MAPPING)
        make(address.files_index, settings | {"number_of_shards": 1}, FILES_MAPPING)
        return address

    def _create_index(self, index: str, body: Json) -> None:
        try:
            answer = self.connection.call("indices.create", WRITE_PATIENCE, index=index, body=body)
        except RefusedError as error:
            if zones := _ZONES.search(str(error)):
                return self._create_index(index, self._with_zone_replicas(body, int(zones[1]), error))
            # A first try may have gone through although its answer was lost.
            if "already_exists" not in str(error):
                raise
            return
        if not answer.get("shards_acknowledged", True):
            raise EngineError(
                f"The cluster has found no node for the shards of {index}. {self._why_unassigned(index)}".strip()
            )

    def _with_zone_replicas(self, body: Json, zones: int, refusal: RefusedError) -> Json:
        """Return an index's definition with one copy in each zone, as a domain that enforces replica balance wants."""
        settings, expanding = body["settings"]["index"], f"0-{zones - 1}"
        if self._replicas is not None or settings["auto_expand_replicas"] == expanding:
            advice = f"It keeps as many copies in each of its {zones} zones: give --replicas {zones - 1}."
            raise RefusedError(f"{refusal} {advice}", refusal.status) from refusal
        return body | {"settings": {"index": settings | {"auto_expand_replicas": expanding}}}

    def _why_unassigned(self, index: str) -> str:
        with suppress(EngineError, LookupError):
            asked = {"index": index, "shard": 0, "primary": True}
            node = self.connection.call("cluster.allocation_explain", body=asked)["node_allocation_decisions"][0]
            return f"It said: {node['deciders'][0]['explanation']}"
        return ""

    def rows_in(self, index: str) -> set[int]:
        """Return the rows of the documents that an index already has."""
        return {hit["sort"][0] for hit in _all_hits(self.connection, index, {"match_all": {}})}

    def fill(self, index: str, actions: Iterable[Action]) -> None:
        """Send bulk actions to an index, several requests at a time."""
        send(self.connection, index, actions, _REQUESTS_AT_ONCE)

    def merge(self, index: str, note: Callable[[str], None]) -> None:
        """Merge an index into one segment, which makes searches quicker. A failure is only reported, through `note`."""
        try:
            self.connection.call("indices.forcemerge", _MERGE_PATIENCE, tries=1, index=index, max_num_segments=1)
        except EngineError as error:
            note(f"The merge of {index}, which only makes searches quicker, was not confirmed. {error}")
        self.connection.call("indices.refresh", WRITE_PATIENCE, index=index)

    def finish(self, index: str, collection: str, build: str) -> None:
        """Mark an index as complete. From now on `add` may change it, so a push never resumes it."""
        self.connection.call("indices.put_settings", WRITE_PATIENCE, index=index, body={_SEGMENTS_PER_TIER: None})
        mark = {"_meta": {"legalsim": {"collection": collection, "build": build, "unfinished": None}}}
        self.connection.call("indices.put_mapping", WRITE_PATIENCE, index=index, body=mark)

    def _delete(self, index: str) -> None:
        self.connection.call("indices.delete", WRITE_PATIENCE, index=index, ignore_unavailable=True)

    def discard(self, address: ClusterAddress) -> None:
        """Delete the indexes at an address, ignoring any failure."""
        for index in address.indexes:
            with suppress(EngineError):
                self._delete(index)

    def point_alias(self, address: ClusterAddress) -> None:
        """Move the alias to an address's index of cases, in one step."""
        others = [index for index in self._aliased_indexes() if index != address.index]
        actions = [{"remove": {"index": index, "alias": self._alias}} for index in others]
        actions.append({"add": {"index": address.index, "alias": self._alias}})
        try:
            self.connection.call("indices.update_aliases", WRITE_PATIENCE, body={"actions": actions})
        except RefusedError:
            # A second try finds nothing to remove, if the first went through and its answer was lost.
            if self._aliased_indexes() != [address.index]:
                raise

    def delete_others(self, collection: str, live: ClusterAddress) -> None:
        """Delete this collection's older indexes under the alias's name, and those of killed pushes."""
        for name in self._own_indexes(collection):
            if name not in live.indexes:
                self._delete(name)
