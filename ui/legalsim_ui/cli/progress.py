"""Showing how far long work has come: bars on a terminal, and lines in a log."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from legalsim_indexer.runtime.progress import Advance, Progress
from legalsim_ui.cli.common import warn
from legalsim_ui.phrases import duration

SECONDS_BETWEEN_LINES = 20.0
_LEAST_SHARE_TO_GO_BY = 0.03
_SLOWER, _A_MINUTE = 2, 60
_NEARLY = 0.99  # Only a stage itself knows that it has ended.


def tell_how_long(seconds: float) -> None:
    if _SLOWER * seconds < _A_MINUTE:
        return warn(["This should take under a minute."])
    warn(
        [
            f"This should take about {duration(seconds)}, or up to {duration(_SLOWER * seconds)} on a slow or busy "
            "computer. If it is stopped, the same command goes on from the last stage that ended."
        ]
    )


@dataclass
class _Stage:
    title: str
    began: float = field(default_factory=time.monotonic)
    done: float = 0.0

    def advance(self, share: float) -> None:
        self.done = 1.0 if share >= 1 else min(self.done + share, _NEARLY)

    def line(self) -> str:
        spent = time.monotonic() - self.began
        if self.done < _LEAST_SHARE_TO_GO_BY:
            return f"{self.title}: {duration(spent)} so far"
        if self.done >= _NEARLY:
            return f"{self.title}: {self.done:.0%} after {duration(spent)}, and putting its parts together"
        left = spent * (1 - self.done) / self.done
        return f"{self.title}: {self.done:.0%} after {duration(spent)}, with about {duration(left)} of it left"


@contextmanager
def _in_a_log() -> Iterator[Progress]:
    """A line as each stage begins, and another now and then for as long as it runs."""
    running: dict[int, _Stage] = {}  # by thread, since stages may run side by side
    ended = threading.Event()

    def begin(title: str) -> Advance:
        warn([f"{title} ..."])
        stage = running[threading.get_ident()] = _Stage(title)
        return stage.advance

    def tell() -> None:
        while not ended.wait(SECONDS_BETWEEN_LINES):
            warn([stage.line() for stage in list(running.values()) if stage.done < 1])

    threading.Thread(target=tell, daemon=True).start()
    try:
        yield begin
    finally:
        ended.set()


@contextmanager
def progress_bars() -> Iterator[Callable[[str], Advance]]:
    from rich import progress
    from rich.console import Console

    console = Console(stderr=True)
    if not console.is_terminal:
        with _in_a_log() as begin_in_a_log:
            yield begin_in_a_log
        return
    title = progress.TextColumn("{task.description}", markup=False)
    columns = (title, progress.BarColumn(), progress.TaskProgressColumn(), progress.TimeElapsedColumn())
    with progress.Progress(*columns, progress.TimeRemainingColumn(), console=console, redirect_stdout=False) as bars:

        def begin(name: str) -> Advance:
            stage, task = _Stage(name), bars.add_task(name, total=1.0)

            def advance(share: float) -> None:
                stage.advance(share)
                bars.update(task, completed=stage.done)

            return advance

        yield begin
        for task in bars.task_ids:
            bars.update(task, completed=1.0)
