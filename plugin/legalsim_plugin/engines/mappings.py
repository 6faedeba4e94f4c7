"""The fields of a cluster's indexes."""

from typing import Any

from legalsim_plugin.engines.cluster_texts import PACKED_FIELDS
from legalsim_plugin.engines.protocol import BENCH_FIELD, PHRASE_FIELD, TAG_FIELDS, TEXT_FIELDS
from legalsim_plugin.engines.settings import ELASTICSEARCH

Json = dict[str, Any]

# The candidates weighed for each vector's neighbours. The engines' 100 is slower, for 1% more recall.
_GRAPH_EFFORT = {"ef_construction": 40}
_SEVEN_BITS = {"encoder": {"name": "sq", "parameters": {"bits": 7}}}
# The whitespace tokenizer is in an optional module; on analysed terms the standard one cuts alike.
ANALYSIS = {
    "filter": {"pairs": {"type": "shingle", "output_unigrams": False, "token_separator": "_"}},
    "analyzer": {"pairs": {"type": "custom", "tokenizer": "standard", "filter": ["pairs"]}},
}


_PAIRS = {"pairs": {"type": "text", "analyzer": "pairs", "index_options": "freqs"}}
PASSAGE_MAPPING: Json = {
    "dynamic": "strict",
    "_source": {"excludes": ["terms"]},
    "properties": {
        "id": {"type": "keyword", "index": False, "doc_values": False},
        "row": {"type": "integer"},
        "day": {"type": "integer"},
        "terms": {"type": "text", "analyzer": "whitespace", "index_options": "freqs", "fields": _PAIRS},
    },
}


def _vector_field(kind: str, dimensions: int, is_quantised: bool) -> Json:
    if kind == ELASTICSEARCH:
        graph = {"type": "int8_hnsw" if is_quantised else "hnsw", **_GRAPH_EFFORT}
        options = {"index": True, "similarity": "cosine", "index_options": graph}
        return {"type": "dense_vector", "dims": dimensions, **options}
    parameters = {**_GRAPH_EFFORT, **(_SEVEN_BITS if is_quantised else {})}
    method = {"name": "hnsw", "engine": "lucene", "space_type": "cosinesimil", "parameters": parameters}
    return {"type": "knn_vector", "dimension": dimensions, "method": method}


def refuses_to_quantise(reason: str) -> bool:
    """Return whether a refusal is of quantised vectors, as by Elasticsearch before 8.12 or OpenSearch before 2.16."""
    return "int8_hnsw" in reason or "encoder" in reason


def case_mapping(kind: str, dimensions: int, is_quantised: bool) -> Json:
    """Return the mapping of the index of cases, for a kind of engine and vectors of so many dimensions."""
    analysed = [*TEXT_FIELDS, PHRASE_FIELD]
    properties: Json = {name: {"type": "text", "analyzer": "whitespace"} for name in analysed}
    properties["terms"]["fields"] = _PAIRS
    properties |= {
        name: {"type": "keyword", "ignore_above": 2000} for name in ("id", "cites", BENCH_FIELD, *TAG_FIELDS)
    }
    properties |= {name: {"type": "binary", "doc_values": True} for name in PACKED_FIELDS.values()}
    properties |= {name: {"type": "integer"} for name in ("row", "day", "cited_count")}
    properties |= {name: {"type": "text", "index": False} for name in ("title", "text")}
    properties["date"] = {"type": "date"}
    properties["vector"] = _vector_field(kind, dimensions, is_quantised)
    return {
        "dynamic": "strict",
        "_source": {"excludes": [*analysed, *PACKED_FIELDS.values()]},
        "properties": properties,
    }
