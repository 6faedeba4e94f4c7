"""A cluster, through its engine's own client, with our errors and with patience for a busy moment."""

import time
from collections.abc import Callable, Sequence
from importlib import import_module
from typing import Any, TypeVar

from legalsim.errors import EngineError, InputError
from legalsim_plugin.engines.failures import Failure, RefusedError, describe_error
from legalsim_plugin.engines.settings import (
    ELASTICSEARCH,
    OPENSEARCH,
    Settings,
    is_cloud_id,
    node_urls,
    setting,
    with_port,
)

__all__ = ["ELASTICSEARCH", "OPENSEARCH", "Connection", "RefusedError", "connect", "describe_error"]

T = TypeVar("T")
FIRST_PAUSE = 0.25  # seconds, doubled at each try
READ_TRIES, WRITE_TRIES = 5, 9  # so about 4 seconds of waiting, and about a minute
WRITE_PATIENCE = 10  # times the time-out


def pause(attempt: int) -> None:
    time.sleep(FIRST_PAUSE * 2**attempt)


def kind_of(client: object) -> str:
    classes = {f"{one.__module__.partition('.')[0]}.{one.__name__}" for one in type(client).__mro__}
    if "elasticsearch.Elasticsearch" in classes:
        return ELASTICSEARCH
    if "opensearchpy.OpenSearch" in classes:
        return OPENSEARCH
    raise InputError(f"A client is an Elasticsearch or an OpenSearch object, and not {type(client).__name__}.")


class Connection:
    """The client spreads requests over the nodes, and tries another when one is down or silent.

    A `client` that the caller has configured is used as it is, with its own time-out for searches.
    """

    def __init__(self, urls: list[str], kind: str, client: Any = None) -> None:
        self.kind = kind if client is None else kind_of(client)
        if kind and kind != self.kind:
            raise InputError(f"This collection is served from {kind}, and the client is for {self.kind}.")
        settings, ported = Settings.from_environment(), [with_port(url) for url in urls if client is None]
        if settings.aws_region and kind == ELASTICSEARCH:
            raise InputError("LEGALSIM_ENGINE_AWS_REGION is for Amazon OpenSearch Service, and this is Elasticsearch.")
        # Until the kind is known, OpenSearch's client will do: it talks to either.
        self._driver = import_module(f"legalsim_plugin.engines.{self.kind or OPENSEARCH}_client")
        self._client = self._driver.new_client(ported, settings) if client is None else client
        self.urls, self.timeout = urls if client is None else self._driver.urls_of(client), settings.timeout

    def _patiently(self, attempt: Callable[[float | None], T], patience: float, tries: int | None) -> T:
        is_a_write = patience > 1
        tries = tries or (WRITE_TRIES if is_a_write else READ_TRIES)
        for number in range(tries):
            try:
                return attempt(self.timeout * patience if is_a_write else None)
            except Exception as error:
                if not (failure := self._driver.failure_of(error)):
                    raise
            if number == tries - 1 or not (failure.may_pass or (is_a_write and failure.what == "unreachable")):
                break
            pause(number)
        raise self.error(failure, patience) from None

    def error(self, failure: Failure, patience: float = 1) -> EngineError:
        return failure.as_error(self.urls, self.timeout * patience)

    def _checked(self, answer: Any) -> dict[str, Any]:
        if not isinstance(answer, dict):
            raise self.error(Failure("strange"))
        return answer

    def call(self, name: str, patience: float = 1, tries: int | None = None, **arguments: Any) -> dict[str, Any]:
        """A method that both clients have, such as "indices.create". `patience` multiplies the time-out."""

        def attempt(seconds: float | None) -> Any:
            return self._driver.call(self._client, name, seconds, **arguments)

        return self._checked(self._patiently(attempt, patience, tries))

    def request(self, method: str, path: str, body: Any = None, patience: float = 1) -> Any:
        """Any other request. A list is sent as newline-delimited JSON."""

        def attempt(seconds: float | None) -> Any:
            return self._driver.request(self._client, method, path, body, seconds)

        return self._checked(self._patiently(attempt, patience, None))

    def bulk(self, index: str, actions: Sequence[tuple[dict[str, Any], bytes | None]]) -> list[dict[str, Any]]:
        """One request, by the client's bulk helper. It gives the server's answer for each action, in order."""
        options = {"chunk_size": len(actions), "raise_on_error": False, "expand_action_callback": tuple}

        def attempt(seconds: float | None) -> list[dict[str, Any]]:
            answers = self._driver.bulk(self._client, actions, seconds, index=index, **options)
            return [result for _, item in answers for result in item.values()]

        return self._patiently(attempt, WRITE_PATIENCE, None)


def connect(url: str, kind: str | None = None) -> Connection:
    """Tells the engines apart by the body of an answer, since a proxy may drop their headers."""
    implied = ELASTICSEARCH if is_cloud_id(url) else OPENSEARCH if setting("AWS_REGION") else ""
    kind, urls = (kind or setting("KIND") or implied).lower(), node_urls(url)
    if kind not in ("", ELASTICSEARCH, OPENSEARCH):
        raise InputError(f"The engine's kind is {ELASTICSEARCH} or {OPENSEARCH}, not '{kind}'.")
    if not kind:
        asked = "/_nodes/_local?filter_path=nodes.*.version,nodes.*.build_flavor"
        # Only Elasticsearch's client knows a certificate by the fingerprint of its authority.
        probe = Connection(urls, ELASTICSEARCH if setting("FINGERPRINT") else "")
        if not (nodes := probe.request("GET", asked).get("nodes")):
            raise probe.error(Failure("strange"))
        kind = ELASTICSEARCH if any("build_flavor" in node for node in nodes.values()) else OPENSEARCH
    return Connection(urls, kind)
