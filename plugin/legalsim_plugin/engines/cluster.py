"""Searching Elasticsearch and OpenSearch. They differ only in how kNN is asked for."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from legalsim.errors import BuildMismatchError, EngineError
from legalsim_plugin.collection.manifest import ClusterAddress
from legalsim_plugin.engines.connection import ELASTICSEARCH, Connection, RefusedError, describe_error
from legalsim_plugin.engines.protocol import (
    CITING,
    DEEPEST,
    FACET_VALUES,
    FACETS,
    Hits,
    Scope,
    TextRequest,
    VectorRequest,
    facet_values,
)
from legalsim_plugin.query.tree import Bool, Days, Node, Phrase, Rows, Tags, Words

Json = dict[str, Any]
_MOST_VALUES = 65_536
_SORTS: dict[str, Any] = {
    "relevance": "_score",
    "newest": {"day": "desc"},
    "oldest": {"date": {"order": "asc", "missing": "_last"}},
    "citations": {"cited_count": "desc"},
}
_KEPT = "status error timed_out _shards.failed hits.total hits.hits._score hits.hits.sort hits.hits.fields aggregations"
_SEARCH = "/_msearch?filter_path=" + ",".join(f"responses.{part}" for part in _KEPT.split())


def _unscored(query: Json) -> Json:
    return {"bool": {"filter": query}}


def _any_of(field: str, values: Sequence[object]) -> Json:
    parts = [{"terms": {field: values[at : at + _MOST_VALUES]}} for at in range(0, len(values) or 1, _MOST_VALUES)]
    return _unscored({"bool": {"should": parts}})


def to_query(node: Node) -> Json:
    match node:
        case Words(field, weights):
            name = "terms.pairs" if field == "pairs" else field
            terms = [{"term": {name: {"value": term, "boost": round(weight, 4)}}} for term, weight in weights]
            return {"bool": {"should": terms}} if terms else {"match_none": {}}
        case Phrase(field, words, slop):
            return {"match_phrase": {field: {"query": " ".join(words), "slop": slop}}}
        case Tags(field, values):
            return _any_of(field, values)
        case Rows(rows):
            return _any_of("row", rows)
        case Days(first, last):
            return _unscored({"range": {"day": {"gte": first, "lte": last}}})
        case Bool(must, should, must_not):
            groups = {"must": must, "should": should, "must_not": must_not}
            clauses = {occur: [to_query(child) for child in children] for occur, children in groups.items()}
            return {"bool": clauses if must or should else clauses | {"filter": {"match_all": {}}}}


def _scope(scope: Scope) -> Json:
    left_out: list[Json] = [{"range": {"row": {"gte": scope.rows}}}]
    if scope.before:
        left_out.append({"range": {"day": {"gte": scope.before}}})
    if scope.excluded:
        left_out.append(_any_of("row", scope.excluded))
    return {"must_not": left_out, "filter": [to_query(scope.within)] if scope.within else []}


class ClusterEngine:
    """Searches its build's own index by name, never the alias, so that no answer mixes two builds."""

    def __init__(self, address: ClusterAddress, build: str) -> None:
        self._address, self._build = address, build
        self._connection = Connection(address.urls, address.kind)

    def run(self, requests: Sequence[TextRequest | VectorRequest]) -> list[Hits]:
        if not requests:
            return []
        lines: list[Json] = []
        for request in requests:
            is_citing = isinstance(request, TextRequest) and request.index == CITING
            body = self._text(request) if isinstance(request, TextRequest) else self._nearest(request)
            # One preference keeps a build's searches on the same replicas, whose scores can differ slightly.
            head = {
                "index": self._address.citing_index if is_citing else self._address.index,
                "preference": self._build,
            }
            lines += [head, body | {"stored_fields": "_none_"}]
        answers = self._connection.request("POST", _SEARCH, lines)["responses"]
        return [self._hits(request, answer) for request, answer in zip(requests, answers, strict=True)]

    def _text(self, request: TextRequest) -> Json:
        body = {
            "query": {"bool": {"must": to_query(request.query), **_scope(request.scope)}},
            "size": request.size,
            "sort": [_SORTS[request.sort], {"row": "asc"}],
            "track_total_hits": request.count,
        }
        if request.facets:
            body["aggs"] = {name: {"terms": {"field": name, "size": FACET_VALUES}} for name in FACETS}
        return body

    def _nearest(self, request: VectorRequest) -> Json:
        vector, allowed = request.vector.astype(np.float64).round(5).tolist(), {"bool": _scope(request.scope)}
        candidates = min(DEEPEST, max(200, request.size * 3 // 2))
        body: Json = {"size": request.size, "docvalue_fields": ["row"], "track_total_hits": False}
        if self._address.kind == ELASTICSEARCH:
            knn = {"query_vector": vector, "k": request.size, "num_candidates": candidates, "filter": allowed}
            return body | {"knn": {"field": "vector", **knn}}
        return body | {"query": {"knn": {"vector": {"vector": vector, "k": candidates, "filter": allowed}}}}

    def _hits(self, request: TextRequest | VectorRequest, answer: Json) -> Hits:
        if answer["status"] == 404:
            raise self._mismatch()
        if answer["status"] != 200:
            raise EngineError(f"The cluster could not search. {describe_error(answer.get('error'))}")
        if answer.get("timed_out") or answer.get("_shards", {}).get("failed"):
            raise EngineError("Part of the index did not answer, so the results would be incomplete.")
        hits = answer.get("hits", {}).get("hits", [])
        if isinstance(request, VectorRequest):
            rows, scores = [hit["fields"]["row"][0] for hit in hits], [2 * hit["_score"] - 1 for hit in hits]
        else:
            rows = [hit["sort"][1] for hit in hits]
            scores = [hit["sort"][0] if request.sort == "relevance" else 0 for hit in hits]
        facets = {name: facet_values(found["buckets"]) for name, found in answer.get("aggregations", {}).items()}
        total = answer.get("hits", {}).get("total", {}).get("value", 0)
        return Hits(np.array(rows, np.int64), np.array(scores, np.float32), total, facets)

    def _mismatch(self) -> BuildMismatchError:
        try:
            indexes = self._connection.request("GET", f"/{self._address.alias}/_mapping?filter_path=*.mappings._meta")
            builds = [index["mappings"]["_meta"]["legalsim"]["build"] for index in indexes.values()]
        except (RefusedError, KeyError):
            builds = []
        found = f"holds build {builds[0]} instead" if builds and builds[0] != self._build else "no longer has its index"
        return BuildMismatchError(
            f"This collection's models are from build {self._build}, and the cluster {found}. "
            "Run `legalsim push` again, or use the collection that was pushed last."
        )
