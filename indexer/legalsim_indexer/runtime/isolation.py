"""Run a stage in a process of its own, so that all its memory is given back before the next begins."""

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

_MIN_PROGRESS_REPORTED = 0.002
_SECONDS_TO_END = 5
_OBJECTS_BETWEEN_COLLECTIONS = 100_000  # Caches hold millions, and Python would look them all over far too often.


def collect_seldom() -> None:
    """Make garbage collection rare. Call it only in a process that legalsim started."""
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)


def run_isolated(stage: Stage, folder: Path, advance: Advance) -> None:
    """Run a stage in a new process, pass on its progress, and raise any error that it raises."""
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
    """Run the stage in the child. Send shares of progress, and at the end None or the error."""
    threading.Thread(target=end_with, args=(parent,), daemon=True).start()
    collect_seldom()
    unreported = 0.0

    def advance(share: float) -> None:
        nonlocal unreported
        unreported += float(share)
        if unreported >= _MIN_PROGRESS_REPORTED:
            parent.send(unreported)
            unreported = 0.0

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
