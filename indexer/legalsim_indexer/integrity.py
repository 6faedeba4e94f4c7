"""The `verify` command: check every file of a collection against its checksum, and change nothing."""

from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from legalsim.errors import CollectionError
from legalsim.similarity.methods.trainer import checksum_in_name
from legalsim_indexer.revisions.damage import FileChecker, is_primary_table, known_checksums, stage_receipts
from legalsim_plugin.collection import ownership
from legalsim_plugin.collection.checksums import read_checked_json
from legalsim_plugin.collection.formats import format_of
from legalsim_plugin.collection.manifest import COPY_NAME, FORMAT, NAME, Manifest, NoAccessError, read_manifest
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.collection.store import Records
from legalsim_plugin.collection.text_digests import TextState

_CHANGED = "has changed since it was written"
_REBUILD = "Run `legalsim rebuild`, which needs no source files."
_INDEX = "Run `legalsim index` on the source files, those of any added case named here among them, or restore a backup."
_RESTORE = "Restore a backup, or try `legalsim undo`. Otherwise run `legalsim index` on the source files."
_FORGET = "Only `undo` needs it. Run `legalsim undo --forget`."
_DELETE = "Delete it. It is made again when it is needed."
_PULL = "Run `legalsim pull` again."


@dataclass(frozen=True)
class Damage:
    """One damaged file."""

    path: str
    """The file's path, relative to the collection's folder."""
    fault: str
    remedy: str
    cases: list[str] = field(default_factory=list)
    """The ids of the cases whose text or record in this file is damaged."""

    @property
    def is_repaired_by_a_build(self) -> bool:
        """Return whether building again from the same files replaces this file."""
        return self.remedy not in (_FORGET, _DELETE)


@dataclass
class Verification:
    """What `verify` found."""

    format: int
    files_checked: int = 0
    """How many files were compared with a checksum."""
    damaged: list[Damage] = field(default_factory=list)
    unchecked: list[str] = field(default_factory=list)
    """Sentences that say what could not be checked."""
    ok: bool = True
    """Whether no damage was found."""


def verify(collection: str | Path) -> Verification:
    """Check a collection's manifests, revisions, cached stages and trained methods, and return what is damaged."""
    root = Path(collection)
    while True:
        manifest = _manifest(root)
        found = _Verifier(root, manifest).run()
        # A command that finished meanwhile may have deleted files that were about to be checked.
        if found.ok or _manifest(root) == manifest:
            return found


def _manifest(root: Path) -> Manifest:
    """Return the manifest, or its copy if only that is whole."""
    has_only_the_copy = not read_checked_json(root / NAME) and read_checked_json(root / COPY_NAME)
    return read_manifest(root, COPY_NAME if has_only_the_copy else NAME)


class _Verifier:
    """One pass over a collection's files, which collects the damage that it finds."""

    def __init__(self, root: Path, manifest: Manifest) -> None:
        self._root, self._manifest, self._files = root, manifest, FileChecker(root)
        self._found = Verification(manifest.format)

    def run(self) -> Verification:
        self._check_manifests()
        self._check_live_revision()
        self._check_revision_before()
        self._check_stages()
        self._check_methods()
        if self._manifest.cluster:
            self._found.unchecked.append("The cluster's indexes were not checked. The cluster has its own checksums.")
        self._found.ok = not self._found.damaged
        return self._found

    def _report(self, path: Path, fault: str | None, remedy: str, cases: list[str] | None = None) -> None:
        if fault:
            remedy = _PULL if self._manifest.thin else remedy
            self._found.damaged.append(Damage(path.relative_to(self._root).as_posix(), fault, remedy, cases or []))

    def _check_json(self, path: Path, remedy: str) -> None:
        self._found.files_checked += 1
        if not read_checked_json(path):
            self._report(path, _CHANGED if path.exists() else "is missing", remedy)

    def _check_manifests(self) -> None:
        if self._manifest.format == FORMAT:
            self._check_json(self._root / NAME, _REBUILD)
        if (self._root / COPY_NAME).exists():
            self._check_json(self._root / COPY_NAME, _REBUILD)
        path = self._root / ownership.ID_FILE
        if path.exists() and path.read_bytes() != self._manifest.collection.encode():
            self._report(path, _CHANGED, _REBUILD)

    def _check_live_revision(self) -> None:
        manifest, layout = self._manifest, format_of(self._manifest).layout
        checksums, faults = known_checksums(self._root, manifest), self._files.faults_in(manifest)
        self._found.files_checked += len(checksums)
        stores = {layout.built.records, layout.built.texts, layout.added.records, layout.added.texts}
        must_read_cases = (stores & faults.keys() or not layout.has_checksums) and not manifest.thin
        cases = self._damaged_cases() if must_read_cases else {}
        for name in dict.fromkeys([*faults, *cases]):
            remedy = _RESTORE if is_primary_table(name) else _REBUILD
            if name in cases or (name == layout.built.records and not layout.has_checksums):
                remedy = _INDEX
            self._report(manifest.folder(self._root) / name, faults.get(name, _CHANGED), remedy, cases.get(name))
        if manifest.format < FORMAT:
            self._found.unchecked.append(
                f"Format {manifest.format} lists no checksums. Of its {len(manifest.files):,} files, "
                f"{len(manifest.files) - len(checksums):,} could be checked only by size, and so could its revision "
                "for `undo`. Each text was checked by its hash. `legalsim rebuild` adds checksums."
            )

    def _damaged_cases(self) -> dict[str, list[str]]:
        """Return, for each SQLite file, the cases whose record or text in it is damaged."""
        snapshot, layout = Snapshot(self._manifest.folder(self._root), self._manifest), format_of(self._manifest).layout
        cases: dict[str, list[str]] = {}
        by_terms_alone = 0
        try:
            rows = np.flatnonzero(snapshot.cases.present).tolist()
            ids = [snapshot.cases.ids[row] for row in rows]
        except (OSError, ValueError, EOFError, IndexError):
            self._found.unchecked.append("The table of cases cannot be read, so the texts were not checked one by one.")
            return cases
        for row, case_id in zip(rows, ids, strict=True):
            files = layout.added if snapshot.inventory.records.is_added_since_the_build(row) else layout.built
            if not _has_a_whole_record(snapshot.inventory.records, row, case_id):
                cases.setdefault(files.records, []).append(case_id)
            elif (state := _state_of_text(snapshot, row)) is TextState.DAMAGED:
                cases.setdefault(files.texts, []).append(case_id)
            else:
                by_terms_alone += state is TextState.SAME_TERMS
        if by_terms_alone:
            self._found.unchecked.append(
                f"{by_terms_alone:,} texts came from tables, and could be checked only against their indexed terms. "
                "A change to their punctuation, capitals or commonest words would not be seen."
            )
        return cases

    def _check_revision_before(self) -> None:
        path = self._root / ownership.undo_file(self._manifest.revision)
        if not path.exists():
            return
        try:
            before = read_manifest(self._root, path.name)
        except NoAccessError:
            raise
        except CollectionError:
            return self._report(path, "cannot be read", _FORGET)
        if before.checksums or before.format == FORMAT:
            self._check_json(path, _FORGET)
        elif self._manifest.format == FORMAT:
            self._found.unchecked.append(f"The revision for `undo` has format {before.format}, and no checksums.")
        self._found.files_checked += len(before.checksums)
        live = self._manifest.folder(self._root)
        for name, fault in self._files.faults_in(before).items():
            if not _is_a_link_to(before.folder(self._root) / name, live / name):
                self._report(before.folder(self._root) / name, fault, _FORGET)

    def _check_stages(self) -> None:
        """Check the files of the cached stages.

        The receipts of an older format's stages have no checksum of their own, and are not relied on here.
        """
        for receipt in stage_receipts(self._root) if self._manifest.format == FORMAT else ():
            self._check_json(receipt, _REBUILD)
            for name, checksum in (read_checked_json(receipt) or {}).get("checksums", {}).items():
                path = receipt.with_suffix("") / name
                self._found.files_checked += 1
                # The stages may be deleted at any time.
                if path.exists() and not _is_a_link_to(path, self._manifest.folder(self._root) / name):
                    self._report(path, self._files.fault_of(path, checksum), _REBUILD)

    def _check_methods(self) -> None:
        for folder in ownership.made_in(self._root, ownership.METHODS):
            for path in ownership.data_files(folder):
                if (checksum := checksum_in_name(path)) is not None:
                    self._found.files_checked += 1
                    self._report(path, self._files.fault_of(path, checksum), _DELETE)


def _is_a_link_to(path: Path, other: Path) -> bool:
    return path.exists() and other.exists() and path.samefile(other)


def _has_a_whole_record(records: Records, row: int, case_id: str) -> bool:
    try:
        records.origin(row)
        return records.case(row).id == case_id
    except CollectionError:
        return False


def _state_of_text(snapshot: Snapshot, row: int) -> TextState:
    try:
        text = snapshot.store.texts.read("texts", row)
        return TextState.WHOLE if snapshot.format.layout.has_checksums else snapshot.state_of_text(row, text)
    except (CollectionError, OSError):
        return TextState.DAMAGED
