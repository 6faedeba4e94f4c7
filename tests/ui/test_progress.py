"""What a build says of how long it will take, and of how far it has come."""

import io
import re
import tarfile
import time

import pytest

from legalsim_indexer.build_time import Work, work_of
from legalsim_ui.cli import progress
from legalsim_ui.phrases import duration
from support.needs import DATA, needs_data
from support.texts import numbered_judgment, write_all


def test_a_build_first_says_how_long_unless_it_has_nothing_to_do(run, tmp_path):
    folder = write_all(tmp_path / "in", {"one": numbered_judgment(1)})
    (folder / "damaged.pdf").write_bytes(b"%PDF-1.4 and no more")
    (folder / "damaged.zip").write_bytes(b"PK" * 200)
    command = ("index", folder, "--fast", "--keep-changes", "-c", tmp_path / "c")
    assert run(*command).err.startswith("This should take under a minute.\nReading judgments ...")
    assert "should take" not in run(*command).err
    assert run("rebuild", "-c", tmp_path / "c").err.startswith("This should take")


def test_a_long_build_is_foretold_as_a_range(capsys):
    progress.print_time_estimate(3600)
    assert "about 60 min, or up to 2.0 h" in capsys.readouterr().err
    assert [duration(seconds) for seconds in (4.2, 99, 150)] == ["4 s", "99 s", "2 min"]


def test_text_is_counted_by_its_size_and_an_empty_folder_is_no_work(tmp_path):
    files = list(write_all(tmp_path, {"short": "word " * 10, "long": "word " * 1000}).iterdir())
    assert work_of([*files, tmp_path / "gone.txt"]) == pytest.approx(Work(5050))
    assert work_of([]) == Work()


@needs_data
def test_the_pages_of_real_pdfs_are_foreseen_in_a_folder_and_in_an_archive(tmp_path):
    from pypdfium2 import PdfDocument

    files = sorted(path for path in (DATA / "downloads").rglob("*") if path.suffix.lower() == ".pdf")
    pages = sum(len(PdfDocument(io.BytesIO(path.read_bytes()))) for path in files)
    with tarfile.open(tmp_path / "all.tar", "w") as archive:
        for path in files:
            archive.add(path, path.name)
    assert 0.7 < work_of(files).pages / pages < 1.4
    assert 0.4 < work_of([tmp_path / "all.tar"]).pages / pages < 2.5


def test_a_log_shows_how_far_a_stage_has_come_even_if_it_is_silent(capsys, monkeypatch):
    def next_line():
        while not (told := capsys.readouterr().err):
            time.sleep(0.01)
        return told

    def awaited(pattern):
        return any(re.search(pattern, next_line(), re.M) for _ in range(200))

    monkeypatch.setattr(progress, "SECONDS_BETWEEN_LINES", 0.01)
    with progress.progress_bars() as begin:
        advance = begin("Reading")
        assert awaited(r"^Reading: \d+ s so far$")
        advance(0.25)
        assert awaited(r"^Reading: 25% after \d+ s, with about \d+ s of it left$")
        advance(0.9)
        assert awaited(r"^Reading: 99% after \d+ s, and putting")
