"""Casetext's sentences as passages. They are in lower case, so their cases are found by a rough pattern."""

import re
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from training.treatment.passages import Passage
from training.treatment.set_aside import read_table

from legalsim.citations.linking.case_references import CASE, MaskedSentence
from legalsim.citator.candidates import Candidate
from legalsim.citator.features import SETTING_COUNT, CitedCase
from legalsim.citator.treatment_words import Strength

NO_PARTY = """overrule overruled overruling overrules disapprove disapproved disapproving in of that extent from by
    as and see also with on follow to recede reaffirm disavow abrogated including thus therefore accordingly however
    which is are decided""".split()
PARTY_WORD = rf"(?<![\w.-]) (?! (?:{'|'.join(NO_PARTY)}) \b ) [\w.'&-]+"
CITATIONS = r"""
    (?: ,?\ ? (?: \( [^()]* \d{4} \) | \[ [^\]]* \] | supra | \d+\ (?:[a-z.]+\ ?){1,4} (?:\d(?:d|th|rd))? \.?\ ? \d+
                | at\ (?:p\.\ )? \d+ | \d+ (?:-\d+)? \b ) )*
    """
CITED_CASE = re.compile(
    rf"""
    (?: in\ re\ (?:{PARTY_WORD}\ ?){{1,2}}
      | (?:{PARTY_WORD}\ ){{1,3}} v\.?\ {PARTY_WORD} (?: (?:\ {PARTY_WORD}){{0,4}} (?=,?\ ?[\d(]|,\ supra) )?
      | \b \w+ (?=,\ supra) ) {CITATIONS}
    """,
    re.X,
)
NO_NAME = re.compile(
    "(?:ing|ed|ly|tions?|al|ive|ity|ses|ment|able|ent|ous|ize|ence|progeny|disavow|recede|caselaw|defense|offense)$"
)


def read_casetext(path: Path, ordinary_words: set[str]) -> Iterator[Passage]:
    """Yield a passage for each sentence of the first half that names a case. The second half is set aside."""
    rows = read_table(path, ",")
    for number, row in enumerate(rows[: len(rows) // 2]):
        words = CITED_CASE.sub(CASE, row["sentence"].replace(CASE, "section"))
        for word in set(re.findall(r"\b[a-z]{4,}\b", words)) - ordinary_words:
            words = words if NO_NAME.search(word) else re.sub(rf"\b{word}\b", CASE, words)
        words = re.sub(rf"{CASE}'s?", CASE, re.sub(rf"{CASE}(?:[ ,;-]*(?:and )?{CASE})+", CASE, words))
        if places := range(words.count(CASE)):
            sentence = MaskedSentence(0, len(words), words[0].upper() + words[1:], [[place] for place in places])
            candidate, cases = Candidate((), sentence, (), Strength.STRONG), [CitedCase(place) for place in places]
            setting = np.zeros(SETTING_COUNT, np.float32)
            yield Passage("casetext", str(number), candidate, cases, [""] * len(cases), setting)
