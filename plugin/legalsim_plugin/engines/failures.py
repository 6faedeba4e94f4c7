"""What went wrong with a request, in the same terms for both clients, and in the server's own words."""

import re
from dataclasses import dataclass
from typing import Any

from legalsim.errors import EngineError

TOO_LARGE = 413
TOO_BUSY = 429
TEMPORARY_STATUSES = (TOO_BUSY, 502, 503, 504)
"""What a busy cluster, or a load balancer in front of it, answers for a moment."""
_MAX_REASON_LENGTH = 400  # characters
_TOO_MANY_CLAUSES = re.compile("too_many_(?:nested_)?clauses|maxClauseCount")
_NO_ACCESS = "Set LEGALSIM_ENGINE_API_KEY, or LEGALSIM_ENGINE_USER and LEGALSIM_ENGINE_PASSWORD, for a user who may."
_TLS_ADVICE = {
    "hostname": "The address is not one that the certificate names.",
    "ip address mismatch": "The address is not one that the certificate names.",
    "expired": "The certificate must be renewed.",
    "verify failed": "Name its CA file in LEGALSIM_ENGINE_CA, or its fingerprint in LEGALSIM_ENGINE_FINGERPRINT.",
    "wrong version": "It may speak plain http, and not https.",
    "record layer": "It may speak plain http, and not https.",
    "alert": "It may want a client certificate, in LEGALSIM_ENGINE_CLIENT_CERT.",
}


class RefusedError(EngineError):
    """The cluster answered a request with an error, whose HTTP status is `status`."""

    def __init__(self, message: str, status: int) -> None:
        super().__init__(message)
        self.status = status


def describe_error(error: Any) -> str:
    """Return the root cause of a server's error on one short line."""
    if not isinstance(error, dict):
        return " ".join(str(error or "").split())[:_MAX_REASON_LENGTH]
    cause = error.get("caused_by") or (error.get("root_cause") or [error])[0]
    return f"{cause.get('type')}: {cause.get('reason')}"[:_MAX_REASON_LENGTH]


def is_a_block(error: Any) -> bool:
    """Return whether an error says that an index takes no writes, most often because a disk is full.

    Its status, 429 or 403, is that of a busy cluster or a wrong password, but neither waiting nor a key helps.
    """
    return "block_exception" in describe_error(error)


@dataclass(frozen=True)
class Failure:
    """A failed request, described in the same way for both clients."""

    what: str
    """"refused", "timeout", "tls", "unreachable", "unidentified" or "strange"."""
    status: int = 0
    error: Any = ""
    """The error in the server's answer, or else the cause as the client gives it."""

    @classmethod
    def refusal(cls, status: int, body: Any) -> "Failure":
        """Return the failure for an answer with an error status and this body."""
        error = body.get("error") or body.get("message") or body.get("Message") if isinstance(body, dict) else ""
        return cls("refused", status, error)

    @property
    def is_temporary(self) -> bool:
        """Whether the same request may succeed after a pause."""
        return self.status in TEMPORARY_STATUSES and not is_a_block(self.error)

    def as_error(self, urls: list[str], seconds: float) -> EngineError:
        """Return the error to show the user, with the cause and what to do about it."""
        where, said = f"The cluster at {', '.join(urls)}", describe_error(self.error)
        if self.what == "timeout":
            return EngineError(f"{where} did not answer within {seconds:g} seconds.")
        if self.what == "tls":
            advice = next((text for sign, text in _TLS_ADVICE.items() if sign in said.lower().replace("_", " ")), "")
            return EngineError(f"{where} failed the TLS check: {said}. {advice}".strip())
        if self.what == "unreachable":
            return EngineError(f"{where} is not answering. Check that it is running. The cause: {said}")
        if self.what == "strange":
            return EngineError(f"{where} does not answer as Elasticsearch or OpenSearch would.")
        if self.what == "unidentified":
            return EngineError(
                f"{where} does not answer as Elasticsearch would: the header X-Elastic-Product is missing. "
                "If a proxy stands in front of it, have the proxy pass that header on."
            )
        if is_a_block(self.error):
            return RefusedError(
                f"{where} takes no writes, most often because a disk is full. It said: {said}", self.status
            )
        if _TOO_MANY_CLAUSES.search(said):
            return RefusedError(f"{where} allows no query of so many words. Shorten it. It said: {said}", self.status)
        if self.status in (401, 403):
            return RefusedError(f"{where} refused access ({self.status}). {_NO_ACCESS} {said}".strip(), self.status)
        return RefusedError(f"{where} answered {self.status}. {said}".strip(), self.status)


def innermost(error: BaseException) -> str:
    """Return the message of the error at the bottom of a chain. The clients wrap a socket's in two or three."""
    while True:
        inner = [
            cause
            for cause in (*getattr(error, "errors", ()), *error.args, error.__cause__)
            if isinstance(cause, BaseException)
        ]
        if not inner:
            return str(error)
        error = inner[0]
