"""Elasticsearch, through its own client. Client 8 talks to servers 8 and 9."""

import logging
from collections.abc import Iterable, Iterator
from operator import attrgetter
from typing import Any

import elasticsearch
from elastic_transport import Urllib3HttpNode
from elasticsearch import Elasticsearch, helpers

from legalsim_plugin.engines.failures import Failure, innermost
from legalsim_plugin.engines.settings import CONNECTIONS_A_NODE, Settings

# Each failure is reported once, by the error that is raised.
logging.getLogger("elastic_transport").addHandler(logging.NullHandler())


class _BehindAnyProxy(Urllib3HttpNode):
    """A proxy may drop the header by which the client knows the product, and one of its two versioned media types.

    legalsim has told the engines apart already, and asks nothing that differs between versions 8 and 9.
    """

    def perform_request(self, method: str, target: str, body: Any = None, headers: Any = None, **options: Any) -> Any:  # type: ignore[override]
        plain = {
            name: value.replace("vnd.elasticsearch+", "").partition("; compatible-with")[0]
            for name, value in headers.items()
        }
        response = super().perform_request(method, target, body, type(headers)(plain), **options)
        response.meta.headers["x-elastic-product"] = "Elasticsearch"
        return response


def new_client(urls: list[str], settings: Settings) -> Elasticsearch:
    tls = settings.tls_options() if all(url.startswith("https") for url in urls) else {}
    return Elasticsearch(
        urls,
        headers=settings.headers,
        node_class=_BehindAnyProxy,
        connections_per_node=CONNECTIONS_A_NODE,
        request_timeout=settings.timeout,
        max_retries=len(urls) - 1,
        retry_on_timeout=True,
        meta_header=False,
        **tls,
    )


def urls_of(client: Elasticsearch) -> list[str]:
    return sorted(node.base_url for node in client.transport.node_pool.all())


def _timed(client: Elasticsearch, seconds: float | None) -> Elasticsearch:
    return client.options(request_timeout=seconds) if seconds else client


def call(client: Elasticsearch, name: str, seconds: float | None, **arguments: Any) -> Any:
    return attrgetter(name)(_timed(client, seconds))(**arguments).body


def request(client: Elasticsearch, method: str, path: str, body: Any, seconds: float | None) -> Any:
    kind = "application/x-ndjson" if isinstance(body, list) else "application/json"
    headers = {"accept": "application/json"} | ({} if body is None else {"content-type": kind})
    return _timed(client, seconds).perform_request(method, path, headers=headers, body=body).body


def bulk(client: Elasticsearch, actions: Iterable[Any], seconds: float | None, **options: Any) -> Iterator[Any]:
    return iter(helpers.streaming_bulk(_timed(client, seconds), actions, **options))


def failure_of(error: Exception) -> Failure | None:
    match error:
        case elasticsearch.UnsupportedProductError() | elasticsearch.SerializationError():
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
