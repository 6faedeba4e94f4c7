"""The ways in which a command combines the files that it reads with what a collection already holds."""

from enum import Enum


class Mode(Enum):
    """What a new revision is made from, as each value says."""

    INDEX = "the files alone"
    KEEP_CHANGES = "the files, with what `add`, `remove` and metadata corrections did"
    REBUILD = "the stored cases alone"
    ADD = "the files beside the stored cases"
    REPLACE = "as ADD, but a corrected file replaces its case"

    @property
    def is_adding(self) -> bool:
        """Return whether the command is `add`."""
        return self in (Mode.ADD, Mode.REPLACE)
