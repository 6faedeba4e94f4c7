"""Running a stage in a process of its own, so that all its memory is given back before the next begins."""

import gc
import os
import threading
import traceback
from contextlib import suppress
from multiprocessing.connection import Connection
from pathlib import Path

from legalsim.errors import WorkerError
from legalsim_indexer.runtime.progress import Advance
from legalsim_indexer.runtime.stage_cache import Stage

_LEAST_SHARE_TOLD = 0.002
_SECONDS_TO_END = 5
_OBJECTS_BETWEEN_COLLECTIONS = 100_000  # Caches hold millions, and Python would look them all over far too often.


def collect_seldom() -> None:
    """For a process of our own."""
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)


def run_isolated(stage: Stage, folder: Path, advance: Advance) -> None:
    # Unlike multiprocessing's own, this context does not run the caller's script again.
    from joblib.externals.loky.backend import get_context

    context = get_context("loky")
    ours, theirs = context.Pipe()
    child = context.Process(target=_run, args=(stage, folder, theirs))
    child.start()
    theirs.close()
    try:
        while isinstance(message := ours.recv(), float):
            advance(message)
        # Closing the pipe would end it at once, before it has given back its workers' semaphores.
        child.join(_SECONDS_TO_END)
    except EOFError:
        raise WorkerError.killed() from None
    finally:
        ours.close()
        child.join()
    if message is not None:
        raise message


def _run(stage: Stage, folder: Path, parent: Connection) -> None:
    """Sends shares of progress, and at the end None or the error."""
    threading.Thread(target=end_with, args=(parent,), daemon=True).start()
    collect_seldom()
    untold = 0.0

    def advance(share: float) -> None:
        nonlocal untold
        untold += float(share)
        if untold >= _LEAST_SHARE_TOLD:
            parent.send(untold)
            untold = 0.0

    try:
        stage(folder, advance)
    except BaseException as error:
        error.add_note(traceback.format_exc())
        parent.send(error)
    else:
        parent.send(None)


def end_with(parent: Connection) -> None:
    """End this process when the parent closes the pipe, so that a killed build leaves no process behind."""
    with suppress(EOFError, OSError):
        parent.recv()
    os._exit(0)
