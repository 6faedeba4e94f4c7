"""Where a provision lies in the United States Code, the C.F.R. or the Constitution, and whether it can exist."""

import csv
import re
from functools import cached_property
from pathlib import Path

from legalsim.citations.cases.reporters import roman_value
from legalsim.statutes.model import Division, provision_label, split_key

DATA = Path(__file__).parent / "data"
CONSTITUTION = "U.S. Const."
_TITLE = re.compile(r"(?P<number>\d+) (?P<code>U\.S\.C\.|C\.F\.R\.)")
_LAST_TITLE = {"U.S.C.": 54, "C.F.R.": 50}
_IN_THE_CONSTITUTION = re.compile(r"(?P<kind>art|amend)\. (?P<numeral>[IVXL]+)(?:, § (?P<section>\d+))?")
_LAST_AMENDMENT = 27
_SECTIONS_OF_ARTICLES = (10, 4, 3, 4, 0, 0, 0)
# Chapter 21 of title 42 ends at § 2000h-6. What has two letters after that number is in chapters of its own.
_LATER_CHAPTER = re.compile(r"2000[a-z]{2}")


class FederalLaw:
    """The `Code` for federal law, whose provisions are known by their numbers alone."""

    @cached_property
    def _chapters(self) -> list[dict[str, str]]:
        with open(DATA / "chapters.tsv", encoding="utf-8", newline="") as file:
            return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))

    def place(self, key: str) -> list[Division]:
        """Return the chapter, part or article that contains a provision, or an empty list if it is not known."""
        act, number = split_key(key)
        title, whole = _TITLE.fullmatch(act), re.match(r"\d+", number)
        if act == CONSTITUTION and (found := _IN_THE_CONSTITUTION.fullmatch(number)):
            heading = "Amendments" if found["kind"] == "amend" else f"Article {found['numeral']}"
            return [Division("part", heading, "", "")]
        if not (title and whole) or _LATER_CHAPTER.match(number):
            return []
        if title["code"] == "C.F.R.":
            return [Division("part", f"Part {whole[0]}", "", "")]
        return [
            Division("chapter", f"Chapter {row['chapter']}: {row['heading']}", row["first"], row["last"])
            for row in self._chapters
            if row["title"] == title["number"] and int(row["first"]) <= int(whole[0]) <= int(row["last"])
        ]

    def explain_missing(self, key: str) -> str | None:
        """Return a sentence that says why there can be no such provision, or None if there can."""
        act, number = split_key(key)
        lacking = f"{provision_label(key)} does not exist"
        if (title := _TITLE.fullmatch(act)) and int(title["number"]) > _LAST_TITLE[title["code"]]:
            return f"{lacking}: the titles end at {_LAST_TITLE[title['code']]}."
        found = _IN_THE_CONSTITUTION.fullmatch(number) if act == CONSTITUTION else None
        if not found:
            return None
        value = roman_value(found["numeral"])
        if found["kind"] == "amend":
            return f"{lacking}: there are {_LAST_AMENDMENT} amendments." if value > _LAST_AMENDMENT else None
        if value > len(_SECTIONS_OF_ARTICLES):
            return f"{lacking}: there are {len(_SECTIONS_OF_ARTICLES)} articles."
        last = _SECTIONS_OF_ARTICLES[value - 1]
        return f"{lacking}: that article has {last} sections." if 0 < last < int(found["section"] or 0) else None
