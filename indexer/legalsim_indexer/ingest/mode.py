"""The ways in which a command combines the files that it reads with what a collection already holds."""

from enum import Enum


class Mode(Enum):
    """Each value says what the new revision is made from."""

    INDEX = "the files alone"
    KEEP_CHANGES = "the files, with what `add`, `remove` and metadata corrections did"
    REBUILD = "the held cases alone"
    ADD = "the files beside the held cases"
    REPLACE = "as ADD, but a corrected file replaces its case"

    @property
    def is_adding(self) -> bool:
        """Whether the command is `add`."""
        return self in (Mode.ADD, Mode.REPLACE)
