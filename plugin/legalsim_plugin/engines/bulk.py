"""Writing documents in bulk, despite temporary refusals and limits on the size of a request."""

from collections import defaultdict, deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from itertools import chain
from typing import Any

import orjson
from tenacity import TryAgain, retry_if_exception_type

from legalsim.errors import EngineError
from legalsim_plugin.engines.connection import WRITE_PATIENCE, WRITE_TRIES, Connection, retrying
from legalsim_plugin.engines.failures import TOO_BUSY, TOO_LARGE, Failure, RefusedError, describe_error, is_a_block
from legalsim_plugin.engines.protocol import Document

Action = tuple[dict[str, Any], bytes | None]
"""What to do with which id, and the document as JSON."""

_REQUEST_BYTES = 5_000_000
_ACTION_BYTES = 60  # for the line before each document
_SHARD_TRIES = 2  # The server itself waits a minute for a shard before it answers.
_MAX_REASONS_LISTED = 20


class RejectedError(EngineError):
    """The documents themselves were refused, so sending them again would not help."""


def _size(action: Action) -> int:
    return _ACTION_BYTES + len(action[1] or b"")


class _Writer:
    """Sends actions to one index, and lowers its limit on a request's size when the cluster refuses one."""

    def __init__(self, connection: Connection, index: str) -> None:
        self._connection, self._index, self._request_bytes = connection, index, _REQUEST_BYTES
        self.rejected: dict[str, list[str]] = defaultdict(list)
        """The ids, under the server's reason."""

    def chunks(self, actions: Iterable[Action]) -> Iterator[list[Action]]:
        """Yield the actions in lists that each fit in one request."""
        chunk: list[Action] = []
        size = 0
        for action in actions:
            if chunk and size + _size(action) > self._request_bytes:
                yield chunk
                chunk, size = [], 0
            chunk.append(action)
            size += _size(action)
        if chunk:
            yield chunk

    def send(self, chunk: list[Action]) -> None:
        """Send one list of actions, in halves if it is too large, and record the documents that are rejected."""
        try:
            self._send_until_taken(chunk)
        except RefusedError as error:
            if error.status != TOO_LARGE:
                raise
            if len(chunk) == 1:
                return self._reject(
                    chunk[0], f"larger than the cluster, or its proxy, takes in one request ({TOO_LARGE})"
                )
            self._request_bytes = min(self._request_bytes, sum(map(_size, chunk)) // 2)
            self.send(chunk[: len(chunk) // 2])
            self.send(chunk[len(chunk) // 2 :])

    def _reject(self, action: Action, reason: str) -> None:
        [header] = action[0].values()
        self.rejected[reason].append(header["_id"])

    def _send_until_taken(self, chunk: list[Action]) -> None:
        for attempt in retrying(WRITE_TRIES, retry_if_exception_type(TryAgain)):
            with attempt:
                chunk = self._send_once(chunk, attempt.retry_state.attempt_number)
                if chunk:
                    raise TryAgain

    def _send_once(self, chunk: list[Action], attempt_number: int) -> list[Action]:
        """Send the actions in one request, and return those that should be sent again."""
        waiting = []
        for action, result in zip(chunk, self._connection.bulk(self._index, chunk), strict=True):
            if "error" not in result:
                continue
            failure = Failure("refused", result["status"], result["error"])
            tries = WRITE_TRIES if failure.status == TOO_BUSY else _SHARD_TRIES
            if failure.is_temporary and attempt_number < tries:
                waiting.append(action)
            elif failure.status == 400 and not is_a_block(failure.error):
                self._reject(action, describe_error(failure.error))
            else:
                # It is the cluster's trouble and not this document's, so it is said once.
                raise self._connection.error(failure)
        return waiting


def indexing(document: Document) -> Action:
    """Return the bulk action that indexes a document under its id."""
    return {"index": {"_id": document["id"]}}, orjson.dumps(document)


def write(connection: Connection, index: str, documents: Iterable[Document] = (), deleted: Iterable[str] = ()) -> None:
    """Delete some documents by id, and then index others, in order."""
    removals: list[Action] = [({"delete": {"_id": case_id}}, None) for case_id in deleted]
    send(connection, index, chain(removals, map(indexing, documents)))


def send(connection: Connection, index: str, actions: Iterable[Action], at_once: int = 1) -> None:
    """Stream actions to an index, `at_once` requests at a time, and make the changes searchable.

    Raise RejectedError, naming the documents, if the cluster rejected any.
    """
    writer = _Writer(connection, index)
    # The next chunk is made while the cluster takes the earlier ones.
    with ThreadPoolExecutor(at_once) as senders:
        sent: deque[Future[None]] = deque()
        for chunk in writer.chunks(actions):
            if len(sent) == at_once:
                sent.popleft().result()
            sent.append(senders.submit(writer.send, chunk))
        for request in sent:
            request.result()
    if writer.rejected:
        lines = [f"{', '.join(ids)}: {reason}" for reason, ids in writer.rejected.items()]
        rest = [f"and {len(lines) - _MAX_REASONS_LISTED:,} more reasons"] if len(lines) > _MAX_REASONS_LISTED else []
        count = sum(map(len, writer.rejected.values()))
        raise RejectedError(
            "\n".join([f"The cluster rejected {count} document(s):", *lines[:_MAX_REASONS_LISTED], *rest])
        )
    connection.call("indices.refresh", WRITE_PATIENCE, index=index)
