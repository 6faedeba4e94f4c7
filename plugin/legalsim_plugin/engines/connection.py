"""HTTP to a cluster. Credentials come from the environment and go into no message or file."""

import os
from dataclasses import replace
from typing import Any
from urllib.parse import urlsplit

from elastic_transport import ConnectionTimeout, TlsError, Transport, TransportError
from elastic_transport.client_utils import basic_auth_to_header, url_to_node_config

from legalsim.errors import EngineError, InputError

ELASTICSEARCH, OPENSEARCH = "elasticsearch", "opensearch"


class RefusedError(EngineError):
    def __init__(self, message: str, status: int) -> None:
        super().__init__(message)
        self.status = status


def describe_error(error: Any) -> str:
    if not isinstance(error, dict):
        return str(error)[:200]
    cause = error.get("caused_by") or (error.get("root_cause") or [error])[0]
    return f"{cause.get('type')}: {cause.get('reason')}"[:300]


def _setting(name: str) -> str:
    return os.environ.get(f"LEGALSIM_ENGINE_{name}", "").strip()


def _authorization() -> dict[str, str]:
    if key := _setting("API_KEY"):
        if not (key.isascii() and key.isprintable()):
            raise InputError("LEGALSIM_ENGINE_API_KEY is not an encoded API key.")
        return {"authorization": f"ApiKey {key}"}
    if user := _setting("USER"):
        return {"authorization": basic_auth_to_header((user, os.environ.get("LEGALSIM_ENGINE_PASSWORD", "")))}
    return {}


class Connection:
    """Spreads requests over the nodes, and tries another when one is down."""

    def __init__(self, urls: list[str], kind: str) -> None:
        self.urls, self.kind = urls, kind
        try:
            self.timeout = float(_setting("TIMEOUT") or 30)
        except ValueError:
            raise InputError("LEGALSIM_ENGINE_TIMEOUT must be a number of seconds.") from None
        authority = _setting("CA") or None
        if authority and not os.path.isfile(authority):
            raise InputError(f"LEGALSIM_ENGINE_CA names {authority}, which is not a file.")
        nodes = []
        for url in urls:
            if "@" in url:
                raise InputError(
                    "Put credentials in LEGALSIM_ENGINE_USER and LEGALSIM_ENGINE_PASSWORD, not in the URL."
                )
            try:
                node = url_to_node_config(url, use_default_ports_for_scheme=True)
                if node.scheme not in ("http", "https") or urlsplit(url).query:
                    raise ValueError(url)
            except (ValueError, TypeError):
                raise InputError("A cluster's address looks like http://localhost:9200.") from None
            nodes.append(replace(node, ca_certs=authority if node.scheme == "https" else None, connections_per_node=16))
        self._headers = {"accept": "application/json", **_authorization()}
        self._transport = Transport(nodes, max_retries=len(nodes), retry_on_status=(502, 503, 504), meta_header=False)

    def request(self, method: str, path: str, body: Any = None, patience: float = 1) -> Any:
        """A list is sent as newline-delimited JSON. `patience` multiplies the time-out."""
        kind = "application/x-ndjson" if isinstance(body, list) else "application/json"
        headers = self._headers if body is None else self._headers | {"content-type": kind}
        where = f"The cluster at {', '.join(self.urls)}"
        try:
            meta, answer = self._transport.perform_request(
                method, path, body=body, headers=headers, request_timeout=self.timeout * patience
            )
        except TlsError:
            raise EngineError(f"{where} failed the TLS check. Name its CA file in LEGALSIM_ENGINE_CA.") from None
        except ConnectionTimeout:
            raise EngineError(f"{where} did not answer within {self.timeout * patience:g} seconds.") from None
        except TransportError:
            raise EngineError(f"{where} is not answering. Check that it is running.") from None
        if meta.status in (401, 403):
            hint = "Set LEGALSIM_ENGINE_API_KEY, or LEGALSIM_ENGINE_USER and LEGALSIM_ENGINE_PASSWORD"
            raise RefusedError(
                f"{where} refused access ({meta.status}). {hint}, for a user who may do this.", meta.status
            )
        if meta.status >= 300:
            cause = describe_error(answer.get("error") if isinstance(answer, dict) else "")
            raise RefusedError(f"{where} answered {meta.status}. {cause}", meta.status)
        if not isinstance(answer, dict):
            raise EngineError(f"{where} does not answer as Elasticsearch or OpenSearch would.")
        return answer


def connect(url: str, kind: str | None = None) -> Connection:
    """Tells the engines apart by the body of an answer, since a proxy may drop their headers."""
    kind = (kind or _setting("KIND")).lower()
    if kind not in ("", ELASTICSEARCH, OPENSEARCH):
        raise InputError(f"The engine's kind is {ELASTICSEARCH} or {OPENSEARCH}, not '{kind}'.")
    connection = Connection([part.strip().rstrip("/") for part in url.split(",")], kind)
    if not kind:
        nodes = connection.request("GET", "/_nodes/_local?filter_path=nodes.*.version,nodes.*.build_flavor").get(
            "nodes"
        )
        if not nodes:
            raise EngineError(f"The server at {url} does not answer as Elasticsearch or OpenSearch would.")
        connection.kind = ELASTICSEARCH if any("build_flavor" in node for node in nodes.values()) else OPENSEARCH
    return connection
