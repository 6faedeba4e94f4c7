"""Elasticsearch, through its own client. Client 8 talks to servers 8 and 9."""

import logging
from collections.abc import Iterable, Iterator
from operator import attrgetter
from typing import Any

import elasticsearch
from elasticsearch import Elasticsearch, helpers

from legalsim_plugin.engines.failures import Failure, innermost
from legalsim_plugin.engines.settings import CONNECTIONS_PER_NODE, Settings

# Each failure is reported once, by the error that is raised.
logging.getLogger("elastic_transport").addHandler(logging.NullHandler())


def new_client(urls: list[str], settings: Settings) -> Elasticsearch:
    """Return a client for these nodes, which tries each of them once for a request."""
    tls = settings.tls_options() if all(url.startswith("https") for url in urls) else {}
    return Elasticsearch(
        urls,
        headers=settings.headers,
        connections_per_node=CONNECTIONS_PER_NODE,
        request_timeout=settings.timeout,
        max_retries=len(urls) - 1,
        retry_on_timeout=True,
        meta_header=False,
        **tls,
    )


def urls_of(client: Elasticsearch) -> list[str]:
    """Return the addresses of a client's nodes, sorted."""
    return sorted(node.base_url for node in client.transport.node_pool.all())


def _timed(client: Elasticsearch, seconds: float | None) -> Elasticsearch:
    return client.options(request_timeout=seconds) if seconds else client


def call(client: Elasticsearch, name: str, seconds: float | None, **arguments: Any) -> Any:
    """Call a client's method by its dotted name, with an optional time-out, and return the answer's body."""
    return attrgetter(name)(_timed(client, seconds))(**arguments).body


def request(client: Elasticsearch, method: str, path: str, body: Any, seconds: float | None) -> Any:
    """Send a raw request, and return the answer's body. A list is sent as newline-delimited JSON."""
    kind = "application/x-ndjson" if isinstance(body, list) else "application/json"
    headers = {"accept": "application/json"} | ({} if body is None else {"content-type": kind})
    return _timed(client, seconds).perform_request(method, path, headers=headers, body=body).body


def bulk(client: Elasticsearch, actions: Iterable[Any], seconds: float | None, **options: Any) -> Iterator[Any]:
    """Send actions through the client's streaming helper, and return an iterator over its results."""
    return iter(helpers.streaming_bulk(_timed(client, seconds), actions, **options))


def failure_of(error: Exception) -> Failure | None:
    """Return the failure that an error of the client stands for, or None for any other error."""
    match error:
        case elasticsearch.UnsupportedProductError():
            return Failure("unidentified")
        case elasticsearch.SerializationError():
            return Failure("strange")
        case elasticsearch.ApiError():
            return Failure.refusal(error.meta.status, error.body)
        case elasticsearch.SSLError():
            return Failure("tls", error=innermost(error))
        case elasticsearch.ConnectionTimeout():
            return Failure("timeout")
        case elasticsearch.TransportError():
            return Failure("unreachable", error=innermost(error))
    return None
