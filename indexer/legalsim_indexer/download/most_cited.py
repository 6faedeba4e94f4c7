"""Find the cases that a download's own judgments cite most, so that a first collection can have those too."""

from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory

from legalsim_indexer.build import build
from legalsim_indexer.download.data_set import DataSet
from legalsim_indexer.download.plan import read_receipt
from legalsim_indexer.download.single_cases import WantedCase, most_cited
from legalsim_indexer.readers.sources import is_archive
from legalsim_indexer.runtime.output import Output, write_output
from legalsim_indexer.runtime.progress import Progress
from legalsim_plugin.library import Library

_RECORD = ".legalsim-cited"
_CANDIDATES_FOR_EACH_CASE = 10  # since the data set has only some of what is cited


class MostCitedInDownload:
    """The `max_cases` cases that a data set's downloaded archives cite most, and a record of having fetched them.

    The single cases that are there already have no vote, so to do it again gives the same cases and no further ones.
    """

    def __init__(self, data_set: DataSet, max_cases: int) -> None:
        self._data_set, self._max_cases = data_set, max_cases
        # An Indian year gains parts from time to time, which changes little of what it cites.
        archives = (path for path in read_receipt(data_set.folder) if is_archive(path))
        self._volumes = sorted({path if path.endswith(".zip") else path.rpartition("/")[0] for path in archives})
        self._record = data_set.folder / _RECORD

    def is_done(self) -> bool:
        """Return whether these have been fetched for the same volumes or years, or whether there are no such."""
        return not self._volumes or (self._record.is_file() and self._record.read_bytes() == self._description())

    def find(self, progress: Progress) -> list[WantedCase]:
        """Return the cases that are cited and lacking, the most cited first. It builds a temporary collection."""
        data_set = self._data_set
        paths = list(filter(Path.exists, data_set.bulk_paths()))
        with TemporaryDirectory(prefix=".legalsim-", dir=data_set.folder, ignore_cleanup_errors=True) as folder:
            build(folder, paths, fast=True, progress=progress, jurisdiction=data_set.jurisdiction.name)
            cited = most_cited(Library(folder), data_set.jurisdiction)
            return list(islice(cited, _CANDIDATES_FOR_EACH_CASE * self._max_cases))

    def mark_done(self) -> None:
        """Record that the cases have been fetched."""
        with write_output(Output(self._record, force=True)) as file:
            file.write(self._description())

    def _description(self) -> bytes:
        return "\n".join([str(self._max_cases), *self._volumes]).encode()
