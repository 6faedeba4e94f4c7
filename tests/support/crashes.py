"""Running a command in a child process that is killed, or runs out of disk, part of the way through."""

import gc
import multiprocessing
import os
import resource
import signal
import sys

_context = multiprocessing.get_context("forkserver")
_context.set_forkserver_preload(
    [
        "torch",
        "torch._dynamo",
        "gensim.models",
        "sklearn.feature_extraction.text",
        "elasticsearch",
        "legalsim_indexer.build",
        "legalsim_indexer.change",
        "legalsim_ui.cli.main",
    ]
)
# A listing changes nothing, but it is the first step after the switch.
_CHANGES = "os.rename os.link os.remove os.mkdir os.rmdir os.listdir sqlite3.connect http.client.send".split()


def _run(arguments, kill_at, file_limit, steps):
    gc.freeze()  # Collecting the preloaded objects would copy their pages, and double the time of a command.
    from legalsim_ui.cli.main import main

    def count(event, details):
        if event in _CHANGES or (event == "open" and "w" in str(details[1])):
            steps.value += 1
            if steps.value == kill_at:
                os.kill(os.getpid(), signal.SIGKILL)

    sys.stdout = sys.stderr = open(os.devnull, "w")  # noqa: SIM115
    if file_limit:
        resource.setrlimit(resource.RLIMIT_FSIZE, (file_limit, file_limit))
    sys.addaudithook(count)
    main(arguments)


def run_until(arguments, kill_at=0, file_limit=0):
    """The exit code, and how many changes to disk or cluster were begun. The child dies just before one."""
    steps = _context.RawValue("i", 0)
    child = _context.Process(target=_run, args=(list(map(str, arguments)), kill_at, file_limit, steps))
    child.start()
    child.join()
    return child.exitcode, steps.value


def kill_points(steps, count):
    """Spread over a command, and closer together near the switch."""
    return sorted({max(1, round(steps * place / count)) for place in range(count + 1)})
