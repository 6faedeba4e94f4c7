"""The rules that decide whom a server answers. The pages, the API and MCP over HTTP all use them.

A server makes an `AccessPolicy` and gives it a `RequestSource` for each request. The policy refuses:

- a host name that the server was not told of, since a web page can point its own name at this machine (DNS rebinding);
- a request that a page of another origin makes a browser post (cross-site request forgery);
- any client on another machine, if there is no access token.
"""

import hmac
import os
import re
import socket
from collections.abc import Iterable
from dataclasses import dataclass
from ipaddress import IPv4Address, IPv6Address, ip_address

from legalsim.errors import InputError

TOKEN_NEEDED = "Send the access token as 'Authorization: Bearer TOKEN'."
_HOST_AND_PORT = re.compile(r"(?:(?P<name>[a-z0-9._-]+)|\[(?P<ipv6>[0-9a-f:.]+)\])(?::[0-9]{1,5})?")


@dataclass(frozen=True)
class RequestSource:
    """What a request says of where it comes from and which server it is for."""

    hosts: tuple[str, ...]
    """The `Host` header, and the host that a proxy forwarded, if the server uses that."""
    clients: tuple[str, ...]
    """The address of the connection's other end, and the address that a proxy forwarded."""
    server_origin: str
    """The scheme, host and port at which the client reached this server."""
    origin: str | None
    """The `Origin` header."""
    fetch_site: str | None
    """The `Sec-Fetch-Site` header."""

    @property
    def is_cross_origin(self) -> bool:
        """Return whether a browser sent the request for a page that this server did not serve.

        Browsers send `Sec-Fetch-Site` only to HTTPS and loopback addresses. Elsewhere `Origin` decides, and the value
        "null" counts as another origin. A request with neither header comes from a program.
        """
        if self.fetch_site is not None:
            return self.fetch_site not in ("same-origin", "none")
        return self.origin is not None and self.origin.lower() != self.server_origin.lower()


class AccessPolicy:
    """A server's access token and the host names that it answers to.

    The token defaults to `LEGALSIM_TOKEN`. The names are the loopback ones, `allowed_hosts`, and those in
    `LEGALSIM_ALLOWED_HOSTS`. The name "0.0.0.0" or "::" allows every numeric address, as it does for listening.
    """

    def __init__(self, token: str | None = None, allowed_hosts: Iterable[str] = ()) -> None:
        self.token = token or os.environ.get("LEGALSIM_TOKEN") or None
        listed = " ".join([*allowed_hosts, os.environ.get("LEGALSIM_ALLOWED_HOSTS", "")])
        self.allowed_hosts = frozenset(map(_configured_name, listed.replace(",", " ").split()))

    @property
    def is_loopback_only(self) -> bool:
        """Return whether every allowed name is one that only this machine can use."""
        return all(map(is_loopback, self.allowed_hosts))

    def refusal(self, source: RequestSource, *, allow_cross_origin: bool) -> str | None:
        """Return the reason to refuse a request with status 403, or None if the token alone is left to check."""
        names = [_host_name(host) for host in source.hosts]
        for name in names:
            if not name:
                return "The request's Host or X-Forwarded-Host header is missing, or is not a host name."
            if not self._allows(name):
                return (
                    f"This server does not answer to the name '{name}'. If that is its name, start it with "
                    f"--allow-host {name}, or add the name to LEGALSIM_ALLOWED_HOSTS."
                )
        if not self.token and not all(map(is_loopback, [*names, *source.clients])):
            return "This server has no access token, so it answers only its own machine. Set LEGALSIM_TOKEN on it."
        if source.is_cross_origin and not allow_cross_origin:
            return f"This server takes such a request only from its own pages, at {source.server_origin}."
        return None

    def is_token(self, given: str) -> bool:
        """Return whether `given` is the access token, comparing in constant time."""
        if self.token is None:
            return False
        return hmac.compare_digest(given.encode(), self.token.encode())

    def is_bearer_of_token(self, authorization: str) -> bool:
        """Return whether the value of an `Authorization` header is "Bearer" and the access token."""
        scheme, _, given = authorization.partition(" ")
        return scheme.lower() == "bearer" and self.is_token(given)

    def _allows(self, name: str) -> bool:
        if is_loopback(name) or name in self.allowed_hosts:
            return True
        # Only a name can be rebound, and a server in a container cannot know the numeric address of its host.
        return _address(name) is not None and any(map(is_every_address, self.allowed_hosts))


def is_loopback(host: str) -> bool:
    """Return whether a name or numeric address can be reached only from this machine."""
    address = _address(host)
    return address.is_loopback if address else host.lower() == "localhost"


def is_every_address(host: str) -> bool:
    """Return whether listening on `host` means listening on all of the machine's addresses."""
    address = _address(host)
    return address is not None and address.is_unspecified


def names_of_listener(host: str) -> list[str]:
    """Return the names at which people reach a server that listens on `host`."""
    if is_loopback(host):
        return [host]
    machine = socket.gethostname()
    short_name = machine.partition(".")[0]
    own_names = [machine, short_name, f"{short_name}.local", socket.getfqdn()]
    return [host, *filter(_host_name, own_names)]


def _address(host: str) -> IPv4Address | IPv6Address | None:
    try:
        address = ip_address(host)
    except ValueError:
        return None
    return getattr(address, "ipv4_mapped", None) or address


def _host_name(host: str) -> str:
    """Return the name in a `Host` header, in lower case and without its port, or "" if it is malformed."""
    match = _HOST_AND_PORT.fullmatch(host.lower())
    return (match["name"] or match["ipv6"]).removesuffix(".") if match else ""


def _configured_name(host: str) -> str:
    name = host.lower() if _address(host) else _host_name(host)
    if not name:
        raise InputError(f"'{host}' is not a host name. Give a name or an address alone, such as law.example.org.")
    return name
