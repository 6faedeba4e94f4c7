"""Small judgments and files for tests."""

import random
import shutil
import tarfile
import tempfile
from dataclasses import astuple
from pathlib import Path

from legalsim.case import Case
from legalsim_plugin.library import Library
from legalsim_ui.cli.build import SAMPLE

NEW_CASE = """Walnut v Hilltop Dental Clinic
Fictional Supreme Court of Aranya
5 May 2023
(2023) 2 Fict LR 9
JUDGMENT
1. A dentist pulled the wrong molar, and the patient claims compensation for medical negligence.
2. The standard of care is that in Lantern Clinic v. Tamarind, (1986) 1 Fict LR 101.
3. The hospital answers for its doctor under Section 2 of the Consumer Protection Act, 1986.
"""


def sample_file(name):
    return SAMPLE / f"fictional-{name}.txt"


def judgment(title, date, body, court="Supreme Court of India", citation=""):
    return f"{title}\n{court}\n{date}\n{citation}\nJUDGMENT\n1. {body}\n"


def numbered_judgment(number, version=0):
    """Each number is another judgment, between other parties. A version differs from the rest in a few words."""
    chance = random.Random(number)

    def word():
        return "".join(chance.choice("bdgklmnprstv") + chance.choice("aeiou") for _ in range(4))

    title, body = f"{word().title()} v {word().title()}", " ".join(word() for _ in range(40))
    date = f"{number % 28 + 1} May {1960 + number % 60}"
    return judgment(title, date, f"The tenant {body}.\n2. Judgment {number}, version {version}.")


def write_all(folder, texts):
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in texts.items():
        (folder / f"{name}.txt").write_text(text, "utf-8")
    return folder


def ids(found):
    return [result.id.removeprefix("fictional-") for result in found.results]


def _unpacked(name, folder):
    with tarfile.open(Path(__file__).parents[1] / "fixtures" / name) as archive:
        archive.extractall(folder, filter="tar")
    return folder


def format_1(folder):
    """The sample as version 0.1 stored it, after an `add` and a `remove`."""
    return _unpacked("format-1.tar.xz", folder)


def format_2(folder):
    """The sample as version 0.2 stored it, with an Act's text, a copy of Kite and Lantern's judges from metadata.

    Harrow was then added, and Nutmeg removed.
    """
    return _unpacked("format-2.tar.xz", folder)


def format_3(folder, jurisdiction="india"):
    """Both samples as version 0.3 stored them. India's was given what that of format 2 was.

    To the American one Maplestead was added, and Katsura was then removed.
    """
    with tempfile.TemporaryDirectory() as both:
        return shutil.copytree(_unpacked("format-3.tar.xz", Path(both)) / jurisdiction, folder, dirs_exist_ok=True)


def holdings(root):
    """Each case's record, aliases and text, by id. The fields that format 2 adds to a record are left out."""
    snapshot = Library(root).snapshot()
    rows = snapshot.cases.present.nonzero()[0]
    return {
        snapshot.cases.ids[row]: (
            Case(*astuple(snapshot.case(row))[:7]),
            snapshot.cases.aliases(row),
            snapshot.store.text(row),
        )
        for row in rows
    }
