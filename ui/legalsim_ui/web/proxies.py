"""The address by which a browser reached the server, when a proxy stands between them.

A proxy's word is taken. One who forges it only changes their own cookie, or the links in their own copy of a feed.
"""

import re

from flask import request
from werkzeug.http import parse_options_header

_HOST = re.compile(r"(?:[A-Za-z0-9._-]+|\[[0-9A-Fa-f:.]+\])(?P<port>:[0-9]{1,5})?")
_USUAL_PORTS = {"http": "80", "https": "443"}


def _forwarded(name: str) -> str:
    """What the proxy nearest to the browser says, in the standard header or the customary one."""
    first = request.headers.get("Forwarded", "").partition(",")[0]
    # Many proxies leave out the quotation marks that a port's colon needs.
    quoted = re.sub(r'=([^";]+)', r'="\1"', first)
    standard = parse_options_header(f"proxy;{quoted}")[1].get(name)
    return (standard or request.headers.get(f"X-Forwarded-{name}", "").partition(",")[0]).strip()


def came_by_tls() -> bool:
    return request.is_secure or _forwarded("proto").lower() == "https"


def origin() -> str:
    scheme, host = "https" if came_by_tls() else "http", _HOST.fullmatch(_forwarded("host"))
    if not host:
        return f"{scheme}://{request.host}"
    port = _forwarded("port")
    needs_port = not host["port"] and re.fullmatch("[0-9]{1,5}", port) and port != _USUAL_PORTS[scheme]
    return f"{scheme}://{host[0]}:{port}" if needs_port else f"{scheme}://{host[0]}"
