"""Shows the progress of long work on standard error: as bars on a terminal, and as lines in a log."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from legalsim_indexer.runtime.progress import Advance, Progress
from legalsim_ui.cli.common import warn
from legalsim_ui.phrases import duration

SECONDS_BETWEEN_LINES = 20.0
_MIN_FRACTION_FOR_ESTIMATE = 0.03
_SLOW_COMPUTER_FACTOR = 2
_MINUTE = 60  # seconds
_MAX_FRACTION_BEFORE_END = 0.99  # Only a stage itself knows that it has ended.


def print_time_estimate(seconds: float) -> None:
    """Print how long a build should take, given an estimate in seconds."""
    longest = _SLOW_COMPUTER_FACTOR * seconds
    if longest < _MINUTE:
        return warn(["This should take under a minute."])
    warn(
        [
            f"This should take about {duration(seconds)}, or up to {duration(longest)} on a slow or busy "
            "computer. If it is stopped, the same command goes on from the last stage that ended."
        ]
    )


@dataclass
class _Stage:
    title: str
    began: float = field(default_factory=time.monotonic)
    done: float = 0.0

    def advance(self, fraction: float) -> None:
        """Add a fraction of the stage to what is done. A fraction of 1 ends it."""
        self.done = 1.0 if fraction >= 1 else min(self.done + fraction, _MAX_FRACTION_BEFORE_END)

    def line(self) -> str:
        """Return a line with the time spent and, once it can be estimated, the time left."""
        spent = time.monotonic() - self.began
        if self.done < _MIN_FRACTION_FOR_ESTIMATE:
            return f"{self.title}: {duration(spent)} so far"
        if self.done >= _MAX_FRACTION_BEFORE_END:
            return f"{self.title}: {self.done:.0%} after {duration(spent)}, and putting its parts together"
        left = spent * (1 - self.done) / self.done
        return f"{self.title}: {self.done:.0%} after {duration(spent)}, with about {duration(left)} of it left"


@contextmanager
def _progress_lines() -> Iterator[Progress]:
    """Yield a `Progress` that prints a line as each stage begins, and more at intervals while it runs."""
    running: dict[int, _Stage] = {}  # by thread, since stages may run side by side
    ended = threading.Event()

    def begin(title: str) -> Advance:
        warn([f"{title} ..."])
        stage = running[threading.get_ident()] = _Stage(title)
        return stage.advance

    def report() -> None:
        while not ended.wait(SECONDS_BETWEEN_LINES):
            warn([stage.line() for stage in list(running.values()) if stage.done < 1])

    threading.Thread(target=report, daemon=True).start()
    try:
        yield begin
    finally:
        ended.set()


@contextmanager
def progress_bars() -> Iterator[Callable[[str], Advance]]:
    """Yield a function that starts a stage with a title, and returns the function that advances that stage."""
    from rich import progress
    from rich.console import Console

    console = Console(stderr=True)
    if not console.is_terminal:
        with _progress_lines() as begin_with_lines:
            yield begin_with_lines
        return
    title = progress.TextColumn("{task.description}", markup=False)
    columns = (title, progress.BarColumn(), progress.TaskProgressColumn(), progress.TimeElapsedColumn())
    with progress.Progress(*columns, progress.TimeRemainingColumn(), console=console, redirect_stdout=False) as bars:

        def begin(name: str) -> Advance:
            stage, task = _Stage(name), bars.add_task(name, total=1.0)

            def advance(fraction: float) -> None:
                stage.advance(fraction)
                bars.update(task, completed=stage.done)

            return advance

        yield begin
        for task in bars.task_ids:
            bars.update(task, completed=1.0)
