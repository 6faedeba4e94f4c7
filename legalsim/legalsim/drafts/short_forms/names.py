"""Finding the short names that the reader of judgments leaves out, since no link can be made from them.

A draft's check needs them all: one that leads to no case is reported, and its quotation is given to no other.
"""

import re
from bisect import bisect_right
from collections.abc import Sequence
from functools import cached_property

from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.cases.short_names import ShortName, name_before
from legalsim.drafts.short_forms.form import PAGES_AFTER
from legalsim.jurisdiction import Jurisdiction

POINTS_BACK = r"""
    (?: (?: (?: cited | noted | referred\ to ) \ )? (?: [Ss]upra \b | SUPRA \b | (?:[Oo]p|[Ll]oc) \.?\ ?cit \b \.? )
      | (?<=\() (?: (?: cited\ )? above | [Ii]bid \.? ) (?=\)) )
"""
NOTE_NUMBER = r"(?: (?:foot)?note | f?n \.? ) \ ? (?P<number> \d{1,3} ) \b"
_MARK = re.compile(
    rf"""
      (?P<supra> (?: \(\ ? | \b ) {POINTS_BACK} (?: ,? \ (?:at\ )? {NOTE_NUMBER} )? (?: \ ?\) )?
               | \( (?:above,?\ )? f?n \.? \ ? \d{{1,3}} (?:\ above)? \) | \b above,? \ (?:note|n\.?) \ ? \d{{1,3}} )
    | (?P<pinpoint> (?: \b at \s+ (?: (?: pp?\. | pages? | paras?\.? | paragraphs? ) \s* | [*¶\[] \ ? )?
                      | (?<= [,\s] [\s(] ) (?: pp?\. | paras?\.? | paragraphs? ) \s* | ¶ \ ? ) (?=\d) )
    | (?P<case> \b case \b (?! \s (?: of | No | law ) \b ) )
    | (?P<court> \b [Cc]ourt (?= \ (?:\w+ly\ )?
                               (?: held | said | stated | explained | noted | observed | ruled | wrote ) \b ) )
    """,
    re.X,
)
_ONLY_A_NUMBER = re.compile(
    r"\d{1,5}\b(?![:%]|[.,]\d|\s*(?:[ap]\.?m\b|o['’]clock|per\b|[A-Z][a-z]+ (?:St|Ave|Road)|(?!and|n\.|it|th|wh)[a-z]))"
)
_OPENS_A_CITATION = re.compile(
    r"""(?: ^ | [.;:"”] \s+ | [\n(\[] \s* | ["”], \s+ | \b (?i: see | also | cf\. | vide | accord | g\.,? ) \s+ ) $""",
    re.X,
)
_DISCUSSES_A_CASE = re.compile(r"\b(?:[Ii]n|[Ss]ee|[Ff]ollow\w+|rel\w+ (?:up)?on|[Uu]nder|overrul\w+)\s+(?:the\s+)?$")
_OF_THE_RECORD = re.compile(
    r"""
    \b (?: Complaint | Compl | Answer | Motion | Mot | Brief | Br | Reply | Opp | Opposition | Response | Resp | Mem
         | Memorandum | Order | Opinion | Op | Judge?ment | Award | Transcript | Tr | Deposition | Depo? | Declaration
         | Decl | Affidavit | Aff | Exhibit | Exh? | Annexure | Appendix | App | Record | Rec | Petition | Pet | Plaint
         | Statement | Report | Rep | Agreement | Contract | Letter | Book | Doc | Dkt | Rejoinder | Counter | Hearing
         | Testimony | Manual | Policy | Notice | Application | Submissions? | Vol | Volume | Chapter | Part | Ed | Edn
         | Edition | Act | Code | Rules | Constitution | Restatement | Dictionary | Commission | Committee | Schedule
         | Id | Ibid | Ante | Post | Supra | Infra | Slip | Stat | Reg | Cert | Arg | Curiae | Trial | Government )
    \b | ^ [A-Z.\d\ -]+ $
    """,
    re.X,
)
_THE = re.compile(r"\b[Tt]he\s+$")
_KINDS_OF_COURT = "Trial Lower High Full Honorable Juvenile Family Probate Surrogate Immigration Magistrate This That"
_NOT_OF_A_NAME = frozenset("case cases court the".split())
_LEAD_REACH = 24  # characters before a name
_MAX_GAP = 3  # characters between a mention and a mark that belongs to it


def name_words(name: str, jurisdiction: Jurisdiction) -> frozenset[str]:
    """Return the words of a name that can tell one case from another, each in one spelling."""
    words = re.findall(r"[a-z]{2,}", re.sub(r"['’]s\b|['’]", "", name.lower()))
    expanded = " ".join(jurisdiction.party_abbreviations.get(word, word) for word in words).split()
    kept = (word for word in expanded if word not in jurisdiction.party_noise and word not in _NOT_OF_A_NAME)
    return frozenset(map(jurisdiction.fold_word, kept))


class _NameFinder:
    """Decides which names before a mark, such as "supra" or "at 216", are short forms of a case."""

    def __init__(self, text: str, mentions: Sequence[CaseMention], own_title: str, jurisdiction: Jurisdiction) -> None:
        self._text, self._jurisdiction = text, jurisdiction
        self._own_words = name_words(own_title, jurisdiction)
        self._common_words = name_words(" ".join(jurisdiction.common_parties), jurisdiction)
        self._parties_by_word: dict[str, set[frozenset[str]]] = {}
        for party in {party for mention in mentions for party in (mention.first, mention.second, mention.nickname)}:
            words = name_words(party, jurisdiction)
            for word in words:
                self._parties_by_word.setdefault(word, set()).add(words)

    @cached_property
    def _court_words(self) -> frozenset[str]:
        """The words that name a court in "the Tax Court held", where others name a case: "the Birchall Court held"."""
        names = [_KINDS_OF_COURT, *(court.name for court in self._jurisdiction.courts)]
        return name_words(" ".join(names), self._jurisdiction)

    def is_a_short_form(self, name: ShortName, mark: re.Match[str]) -> bool:
        """Return whether a name and the mark after it cite a case, whether or not the draft gives that case in full."""
        text, words = self._text, name_words(name.name, self._jurisdiction)
        if not words or (mark["pinpoint"] and not _ONLY_A_NUMBER.match(text, mark.end())):
            return False
        if mark["court"] and (words & self._court_words or not self._jurisdiction.cites_by_page):
            return False
        parties = min((self._parties_by_word.get(word, set()) for word in words), key=len)
        is_of_the_record = bool(_OF_THE_RECORD.search(name.name))
        if any(words <= party for party in parties) and not words <= self._common_words:
            return bool(mark["supra"]) or not (is_of_the_record and " " not in name.name and not name.name.isupper())
        if mark["supra"]:
            return not is_of_the_record or name.name.isupper()
        if is_of_the_record or words <= self._own_words | self._common_words:
            return False
        lead = _DISCUSSES_A_CASE if mark["case"] else _THE if mark["court"] else _OPENS_A_CITATION
        return bool(lead.search(text, max(0, name.start - _LEAD_REACH), name.start))


def add_short_names(
    text: str, mentions: Sequence[CaseMention], own_title: str, jurisdiction: Jurisdiction
) -> list[CaseMention]:
    """Return a cleaned draft's mentions in order, with one more for each name such as "Plumtree, supra, at 44".

    "Birchall at 216" and "in Rao's case" are added too, unless the name is from `own_title`, the draft's own.
    """
    finder, starts = _NameFinder(text, mentions, own_title, jurisdiction), [mention.start for mention in mentions]
    added: list[CaseMention] = []
    for mark in _MARK.finditer(text):
        following = bisect_right(starts, mark.start())
        floor = max(mentions[following - 1].end if following else 0, added[-1].end if added else 0)
        if floor and mark.start() <= floor + _MAX_GAP:
            continue
        name = name_before(text, floor, mark.start())
        if not name or "\n" in text[name.end : mark.start()] or not finder.is_a_short_form(name, mark):
            continue
        end = name.end if mark["pinpoint"] else mark.end()
        ceiling = starts[following] if following < len(starts) else len(text)
        # Where passages are cited by their pages, those are a part of the mention.
        pages = PAGES_AFTER.match(text, end, ceiling) if jurisdiction.cites_by_page else None
        added.append(CaseMention(name.start, min(pages.end() if pages else end, ceiling), name.name, short=True))
    return sorted([*mentions, *added], key=lambda mention: mention.start)
