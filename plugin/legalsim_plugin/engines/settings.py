"""How to reach a cluster. Credentials come from the environment, and go into no message or file."""

import base64
import os
import re
import ssl
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import urlsplit

from legalsim.errors import InputError

ELASTICSEARCH = "elasticsearch"
OPENSEARCH = "opensearch"
CONNECTIONS_PER_NODE = 16
_DEFAULT_TIMEOUT = 30.0  # seconds
_CLOUD_ID = re.compile(r"(?:[^:/]*:)?(?P<encoded>[A-Za-z0-9+/]{20,}={0,2})")


def setting(name: str) -> str:
    """Return the environment variable LEGALSIM_ENGINE_ with this ending, or "" if it is not set."""
    return os.environ.get(f"LEGALSIM_ENGINE_{name}", "").strip()


def _file(name: str) -> str | None:
    if (path := setting(name)) and not os.path.isfile(path):
        raise InputError(f"LEGALSIM_ENGINE_{name} names {path}, which is not a file.")
    return path or None


def _authorization() -> dict[str, str]:
    if key := setting("API_KEY"):
        if not (key.isascii() and key.isprintable()):
            raise InputError("LEGALSIM_ENGINE_API_KEY is not an encoded API key.")
        return {"authorization": f"ApiKey {key}"}
    if user := setting("USER"):
        secret = f"{user}:{os.environ.get('LEGALSIM_ENGINE_PASSWORD', '')}"
        return {"authorization": f"Basic {base64.b64encode(secret.encode()).decode()}"}
    return {}


@dataclass(frozen=True)
class Settings:
    """The time-out, credentials and TLS files for a cluster. `authority` is the path of a CA's certificate."""

    timeout: float = _DEFAULT_TIMEOUT
    headers: dict[str, str] = field(default_factory=dict, repr=False)
    authority: str | None = None
    client_certificate: str | None = None
    client_key: str | None = None
    fingerprint: str | None = None
    aws_region: str | None = None

    @classmethod
    def from_environment(cls) -> "Settings":
        """Return the settings in the environment. Raise InputError, naming the variable, if one is invalid."""
        try:
            timeout = float(setting("TIMEOUT") or _DEFAULT_TIMEOUT)
        except ValueError:
            timeout = 0
        if not 0 < timeout < float("inf"):
            raise InputError("LEGALSIM_ENGINE_TIMEOUT must be a number of seconds.")
        fingerprint = setting("FINGERPRINT").replace(":", "").lower()
        if fingerprint and not re.fullmatch("[0-9a-f]{64}", fingerprint):
            raise InputError("LEGALSIM_ENGINE_FINGERPRINT must be a certificate's SHA-256, as 64 hexadecimal digits.")
        if setting("CLIENT_KEY") and not setting("CLIENT_CERT"):
            raise InputError("LEGALSIM_ENGINE_CLIENT_KEY needs its certificate, in LEGALSIM_ENGINE_CLIENT_CERT.")
        headers = _authorization()
        authority, certificate, key = map(_file, ("CA", "CLIENT_CERT", "CLIENT_KEY"))
        return cls(
            timeout,
            headers,
            authority,
            certificate,
            key,
            fingerprint or None,
            setting("AWS_REGION") or None,
        )

    def tls_options(self) -> dict[str, Any]:
        """Return the TLS arguments, which both clients take."""
        if not self.fingerprint:
            files = {"ca_certs": self.authority, "client_cert": self.client_certificate, "client_key": self.client_key}
            return {name: path for name, path in files.items() if path}
        # The fingerprint takes the place of an authority. Given one, the clients would drop a client certificate.
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
        context.check_hostname, context.verify_mode = False, ssl.CERT_NONE
        if self.client_certificate:
            try:
                context.load_cert_chain(self.client_certificate, self.client_key)
            except OSError as error:
                raise InputError(f"{self.client_certificate} is not a certificate with its key: {error}") from error
        return {"ssl_context": context, "ssl_assert_fingerprint": self.fingerprint}


def is_cloud_id(address: str) -> bool:
    """Return whether an address has the form of the id of a deployment in Elastic Cloud."""
    return bool(_CLOUD_ID.fullmatch(address.strip()))


def node_urls(address: str) -> list[str]:
    """Return the nodes' URLs, given URLs separated by commas or the id of a deployment in Elastic Cloud."""
    if is_cloud_id(address):
        from elastic_transport.client_utils import parse_cloud_id

        try:
            host, port = parse_cloud_id(address.strip()).es_address or ("", 0)
        except ValueError:
            host = ""
        if not host:
            raise InputError("That is neither a cluster's address, such as http://localhost:9200, nor a Cloud id.")
        return [f"https://{host}:{port}"]
    return [part.strip().rstrip("/") for part in address.split(",")]


def with_port(url: str) -> str:
    """Return a URL with its port written out, as both clients need. Raise InputError if it is no cluster's URL."""
    if "@" in url:
        raise InputError("Put credentials in LEGALSIM_ENGINE_USER and LEGALSIM_ENGINE_PASSWORD, not in the URL.")
    try:
        parts = urlsplit(url)
        port = parts.port or {"http": 80, "https": 443}[parts.scheme]
        if parts.scheme not in ("http", "https") or parts.query or not parts.hostname:
            raise ValueError(url)
    except (ValueError, KeyError):
        raise InputError("A cluster's address looks like http://localhost:9200.") from None
    host = f"[{parts.hostname}]" if ":" in parts.hostname else parts.hostname
    return f"{parts.scheme}://{host}:{port}{parts.path}"
