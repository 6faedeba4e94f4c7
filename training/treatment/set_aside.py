"""The cases on which the citator is measured. No passage that names one is labelled or trained on."""

import csv
import re
import zlib
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from legalsim import Library
from legalsim.errors import InputError, NotFoundError
from legalsim.judgments.headers.reading import read_header
from legalsim_plugin.authorities.authority import Authority, Judgment

LISTS = Path(__file__).parents[2] / "benchmarks/labels"
HEADER_LENGTH = 1500
KNOWN_FAULTS = (
    "Phulchand Exports v OOO Patriot",
    "Krishna Janardhan Bhat v Dattatraya Hegde",
    "Society for Unaided Private Schools of Rajasthan v Union of India",
    "Santosh Kumar Satishbhushan Bariyar v State of Maharashtra",
    "Niranjan Singh v Prabhakar Rajaram Kharote",
    "Bhatia International v Bulk Trading",
)
"""Cases that the rules of release 57239d4 got wrong, and by which the model is judged too."""
NOISE = (
    "and others another ors anr limited ltd private pvt the etc company smt shri state union india united states messrs"
)


class SetAside:
    """Some cases, known by their ids, citations and titles. A mention that is not linked may still be of one."""

    def __init__(self, ids: Iterable[str], citations: Iterable[str], titles: Iterable[str]) -> None:
        self._ids, self._citations = set(ids), set(map(plain_citation, citations))
        self._names = set(map(short_name, titles))
        self._first_parties = {first for first, _ in self._names if len(first) > 1}

    def has_case(self, case: Authority) -> bool:
        """Return whether a case of the collection is one of these."""
        if case.has_text and self._ids:
            return any(copy.key in self._ids for copy in (case, *case.copies))
        is_cited = bool(self._citations.intersection(map(plain_citation, case.citations)))
        return is_cited or short_name(case.title or "") in self._names

    def places_in(self, judgment: Judgment) -> set[int]:
        """Return the places of a judgment's mentions of these cases."""
        authorities, numbers = judgment.authorities, judgment.mentioned.tolist()
        places = set()
        for place, (mention, number) in enumerate(zip(judgment.mentions, numbers, strict=True)):
            if 0 <= number < authorities.text_count and self._ids:
                is_set_aside = self.has_case(authorities[number])
            else:
                name = short_name(mention.title or "")
                is_set_aside = name in self._names if mention.second else name[0] in self._first_parties
            if is_set_aside or self._citations.intersection(map(plain_citation, mention.citations)):
                places.add(place)
        barred = {numbers[place] for place in places if numbers[place] >= 0}
        return places | {place for place, number in enumerate(numbers) if number in barred}


def plain_citation(citation: str) -> str:
    """Return a citation in lower case, without spaces or stops."""
    return re.sub(r"[\s.]", "", citation).lower()


def short_name(title: str) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """Return the first two distinctive words of a title's first party, and the first of its second."""
    first, second, *_ = *re.split(r" vs?\.? ", title.lower(), maxsplit=1), ""
    words = [
        [word for word in re.findall("[a-z]{3,}", party) if word not in NOISE.split()] for party in (first, second)
    ]
    return tuple(words[0][:2]), tuple(words[1][:1])


def read_table(path: Path, delimiter: str = "\t") -> list[dict[str, str]]:
    """Return the rows of a table that has a header."""
    return list(csv.DictReader(path.read_text("utf-8").splitlines(), delimiter=delimiter))


def indian_cases(collection: Path) -> SetAside:
    """Return the overruled cases that are set aside, those that the publisher marks, and the sound authorities."""
    library = Library(collection)
    snapshot = library.snapshot()
    ids = {row["case"] for row in read_table(LISTS / "overruled.tsv") if row["part"] != "tuning"}
    for row in range(len(snapshot.cases)):
        head = snapshot.store.text(row)[:HEADER_LENGTH]
        if "Status" in head and "Negative" in (read_header("", head, snapshot.jurisdiction).status or ""):
            ids.add(snapshot.cases.ids[row])
    named = [*(LISTS / "sound-authorities.txt").read_text("utf-8").splitlines(), *KNOWN_FAULTS]
    for reference in named:
        with suppress(NotFoundError, InputError):
            ids.add(library.card(reference).id)
    titles = [snapshot.case(snapshot.cases.row_of(case_id)).label for case_id in ids if case_id]
    return SetAside(ids, (), [*titles, *named])


def american_cases(experiment: Path) -> SetAside:
    """Return the cases that `benchmarks/us_citator.py` sets aside. `experiment` has the Free Law Project's tables."""
    cited = {row["cited"] for row in read_table(experiment / "pairs.csv", ",") if zlib.crc32(row["cited"].encode()) % 2}
    cases = [row for row in read_table(experiment / "metadata.csv", ",") if row["id"] in cited]
    cases += [
        {"title": row["case"], "citation": row["citation"]}
        for row in read_table(LISTS / "us-overruled.tsv")
        if row["part"] == "set aside"
    ]
    cases.append({"title": "Swift v. Tyson", "citation": "16 Pet. 1; 41 U.S. 1"})
    citations = [citation for case in cases for citation in case["citation"].split(";")]
    return SetAside((), citations, [case["title"] for case in cases])
