"""The one file that says which build is live. Replacing it is the only way a collection changes."""

import json
import os
from dataclasses import asdict, dataclass, field
from pathlib import Path

from legalsim.errors import CollectionError

FORMAT = 1
NAME = "manifest.json"


@dataclass(frozen=True)
class ClusterAddress:
    urls: list[str]
    kind: str
    alias: str
    index: str


@dataclass(frozen=True)
class Manifest:
    collection: str
    """An id that lasts across builds, and marks the collection's own indexes in a cluster."""
    build: str
    """Changes when the models are trained."""
    revision: str
    """The folder under `revisions/`. Changes with every `index`, `add`, `remove` and `push`."""
    files: dict[str, int]
    """The size of each of the revision's files."""
    cluster: ClusterAddress | None = None
    lacks: list[str] = field(default_factory=list)
    """The signals that the collection is too small, or was built too fast, to have."""
    fictional: bool = False
    format: int = FORMAT

    def folder(self, root: Path) -> Path:
        return root / "revisions" / self.revision


def damaged(root: Path, cause: object) -> CollectionError:
    return CollectionError(
        f"The collection in {root} is damaged ({cause}). Restore it from a backup, or run `legalsim index` again."
    )


def read_manifest(root: Path) -> Manifest:
    try:
        raw = json.loads((root / NAME).read_text("utf-8"))
        if raw["format"] > FORMAT:
            raise NewerFormatError(
                f"The collection in {root} has format {raw['format']}, and this legalsim reads up to "
                f"format {FORMAT}. Upgrade legalsim to open it."
            )
        manifest = Manifest(**raw | {"cluster": raw["cluster"] and ClusterAddress(**raw["cluster"])})
        if not manifest.revision.isalnum():
            raise ValueError("its revision is not a folder's name")
    except (FileNotFoundError, NotADirectoryError):
        raise CollectionError(f"There is no collection in {root}. Build one with `legalsim index`.") from None
    except (OSError, ValueError, KeyError, TypeError, AttributeError) as error:
        raise damaged(root, f"{NAME}: {error}") from error
    return manifest


class NewerFormatError(CollectionError):
    """Such a collection is never overwritten, as a damaged one may be."""


def write_manifest(root: Path, manifest: Manifest) -> None:
    draft = root / f"{NAME}.new"
    with open(draft, "w", encoding="utf-8") as file:
        json.dump(asdict(manifest), file, indent=1)
        file.flush()
        os.fsync(file.fileno())
    draft.replace(root / NAME)
