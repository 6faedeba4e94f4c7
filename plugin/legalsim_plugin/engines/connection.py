"""Requests to a cluster through its engine's own client, with retries and with legalsim's errors."""

from collections.abc import Callable, Sequence
from importlib import import_module
from typing import Any, TypeVar

from tenacity import Retrying, retry_if_exception, stop_after_attempt, wait_exponential
from tenacity.retry import retry_base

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
READ_TRIES = 5  # so about 4 seconds of waiting
WRITE_TRIES = 9  # so about a minute
WRITE_PATIENCE = 10  # times the time-out


def retrying(tries: int, retry: retry_base) -> Retrying:
    """Return a caller that repeats a function while `retry` holds, with exponential back-off.

    After the last try it returns that try's result, or raises its error.
    """
    return Retrying(
        retry=retry,
        stop=stop_after_attempt(tries),
        wait=wait_exponential(FIRST_PAUSE),
        retry_error_callback=lambda state: state.outcome and state.outcome.result(),
    )


def kind_of(client: object) -> str:
    """Return which engine a caller's client is for. Raise InputError if it is for neither."""
    classes = {f"{base.__module__.partition('.')[0]}.{base.__name__}" for base in type(client).__mro__}
    if "elasticsearch.Elasticsearch" in classes:
        return ELASTICSEARCH
    if "opensearchpy.OpenSearch" in classes:
        return OPENSEARCH
    raise InputError(f"A client is an Elasticsearch or an OpenSearch object, and not {type(client).__name__}.")


class Connection:
    """A connection to one cluster. Its client spreads requests over the nodes, and tries another when one is down.

    A `client` that the caller has configured is used as it is, with its own time-out for searches. A request's
    `patience` multiplies the time-out; one with more than 1 is a write, and is tried more often.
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

    def _with_retries(self, attempt: Callable[[float | None], T], patience: float, tries: int | None) -> T:
        is_a_write = patience > 1
        tries = tries or (WRITE_TRIES if is_a_write else READ_TRIES)

        def is_temporary(error: BaseException) -> bool:
            failure = self._driver.failure_of(error)
            return bool(failure) and (failure.is_temporary or (is_a_write and failure.what == "unreachable"))

        seconds = self.timeout * patience if is_a_write else None
        try:
            return retrying(tries, retry_if_exception(is_temporary))(attempt, seconds)
        except Exception as error:
            if failure := self._driver.failure_of(error):
                raise self.error(failure, patience) from None
            raise

    def error(self, failure: Failure, patience: float = 1) -> EngineError:
        """Return the error to raise for a failure of this cluster."""
        return failure.as_error(self.urls, self.timeout * patience)

    def _checked(self, answer: Any) -> dict[str, Any]:
        if not isinstance(answer, dict):
            raise self.error(Failure("strange"))
        return answer

    def call(self, name: str, patience: float = 1, tries: int | None = None, **arguments: Any) -> dict[str, Any]:
        """Call a method that both clients have, such as "indices.create", and return the answer's body."""

        def attempt(seconds: float | None) -> Any:
            return self._driver.call(self._client, name, seconds, **arguments)

        return self._checked(self._with_retries(attempt, patience, tries))

    def request(self, method: str, path: str, body: Any = None, patience: float = 1) -> Any:
        """Send any other request, and return the answer's body. A list is sent as newline-delimited JSON."""

        def attempt(seconds: float | None) -> Any:
            return self._driver.request(self._client, method, path, body, seconds)

        return self._checked(self._with_retries(attempt, patience, None))

    def bulk(self, index: str, actions: Sequence[tuple[dict[str, Any], bytes | None]]) -> list[dict[str, Any]]:
        """Send actions in one request, by the client's bulk helper, and return the server's answer to each."""
        options = {"chunk_size": len(actions), "raise_on_error": False, "expand_action_callback": tuple}

        def attempt(seconds: float | None) -> list[dict[str, Any]]:
            answers = self._driver.bulk(self._client, actions, seconds, index=index, **options)
            return [result for _, item in answers for result in item.values()]

        return self._with_retries(attempt, WRITE_PATIENCE, None)


def _probe_kind(urls: list[str], client_kind: str) -> str:
    """Return the engine's kind, from the body of an answer to the given kind of client."""
    probe = Connection(urls, client_kind)
    nodes = probe.request("GET", "/_nodes/_local?filter_path=nodes.*.version,nodes.*.build_flavor").get("nodes")
    if not nodes:
        raise probe.error(Failure("strange"))
    return ELASTICSEARCH if any("build_flavor" in node for node in nodes.values()) else OPENSEARCH


def connect(url: str, kind: str | None = None) -> Connection:
    """Return a connection to the cluster, and ask it which engine it is if no setting says so."""
    implied = ELASTICSEARCH if is_cloud_id(url) else OPENSEARCH if setting("AWS_REGION") else ""
    kind, urls = (kind or setting("KIND") or implied).lower(), node_urls(url)
    if kind not in ("", ELASTICSEARCH, OPENSEARCH):
        raise InputError(f"The engine's kind is {ELASTICSEARCH} or {OPENSEARCH}, not '{kind}'.")
    if not kind:
        try:
            kind = _probe_kind(urls, "")
        except EngineError:
            if not setting("FINGERPRINT"):
                raise
            # Only Elasticsearch's client knows a certificate by the fingerprint of its authority.
            kind = _probe_kind(urls, ELASTICSEARCH)
    return Connection(urls, kind)
