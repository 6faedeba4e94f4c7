"""The application under waitress, with request bodies kept in memory and within bounds."""

import io
from typing import Any

import waitress
from flask import Flask
from waitress.channel import HTTPChannel
from waitress.parser import HTTPRequestParser

from legalsim_ui.web.app import UPLOAD_BYTES

_NO_LIMIT = 1 << 40


class _Body:
    """Past the limit, a body is counted and dropped. The application then refuses it in its own words.

    Waitress would cut the connection while the browser was still sending, or spill a draft into a temporary file.
    """

    def __init__(self) -> None:
        self._kept, self._length = io.BytesIO(), 0

    def __len__(self) -> int:
        return self._length

    def append(self, data: bytes) -> None:
        self._length += len(data)
        if self._length <= UPLOAD_BYTES:
            self._kept.write(data)

    def getfile(self) -> io.BytesIO:
        self._kept.seek(0)
        return self._kept

    def close(self) -> None:
        self._kept.close()


class _Parser(HTTPRequestParser):
    def parse_header(self, header: bytes) -> None:
        super().parse_header(header)
        if self.body_rcv is not None:
            self.body_rcv.buf = _Body()


class _Channel(HTTPChannel):
    parser_class = _Parser


def create_server(app: Flask, host: str, port: int, threads: int) -> Any:
    listeners: dict[int, Any] = {}
    # A large answer may quote a draft too. A proxy's headers are passed on, for the sign-in cookie.
    sizes = {"max_request_body_size": _NO_LIMIT, "outbuf_overflow": 2 * UPLOAD_BYTES}
    server = waitress.create_server(
        app, map=listeners, host=host, port=port, threads=threads, clear_untrusted_proxy_headers=False, **sizes
    )
    for listener in listeners.values():
        listener.channel_class = _Channel
    return server
