"""Cases that a text probably cites, although no mention is linked to them.

A link needs certainty. Leaving a case out of the suggestions needs only good reason: here, that the case ranks
high for the text and that the text names it.
"""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property

from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.linking.disambiguation import AMBIGUOUS, IGNORED, may_be_one_court
from legalsim.citations.names import thresholds
from legalsim.citations.names.folding import Name, Party, words_of
from legalsim.citations.names.tables import word_keys
from legalsim.jurisdiction import BELOW_APEX
from legalsim_plugin.authorities.authority import Authorities, Authority, Judgment

_REPORTING_DELAYS = range(-1, 4)  # years from a decision to its report
_MAX_USES_READ = 12  # of a party's name in the text
_CUE_REACH = 70  # characters
_CAPITALISED = re.compile(r"[A-Z][A-Za-z]{2,}")
_NAME_WORDS = r"(?:[A-Z][\w.'’-]*|&|of|and)"
_RUN_BEFORE = re.compile(rf"(?:(?!(?:In|See|The|Following|And|But|Also)\b){_NAME_WORDS}[ ]){{0,5}}$")
_RUN_AFTER = re.compile(r"(?:[ ](?!Case\b)[A-Z][\w-]*){0,5}")
_BRINGS_IN = re.compile(
    r"""
    (?: (?:case|decisions?|judge?ments?|ruling|ratio|dictum|held|observed|down|said|Court|Bench) \s (?:of|in)
      | see (?:\salso)? | vide | cf\. | follow(?:s|ed|ing)? | appl(?:y|ied|ying) | cit(?:es|ed|ing)
      | (?:rel(?:y|ies|ied|ying)|reliance(?:\s(?:is|was)\splaced)?) \s (?:up)?on
      | overrul(?:ed|ing) | distinguish(?:ed|ing)? ) :? \s+ (?:the\s)? $
    """,
    re.I | re.X,
)
_SPEAKS_AS_A_CASE = re.compile(
    r"""
    (?:['’]s?)? [\s,]* (?: [Cc]ase\b | \(?supra | [(\[] (?:19|20)\d\d
      | (?:(?:has|had|also|is|was)\s)* (?: held | holds | la(?:id|ys)\sdown | ruled | settle[sd] | applies | governs
                                         | overruled | followed | (?:an\s)?authority | squarely | decided ) \b )
    """,
    re.X,
)
_IN = re.compile(r"\b[Ii]n\s+$")
_COURT_SPEAKS = re.compile(r"[^.]{0,60}?\b(?:Court|Bench|held|observed|J\.|JJ\.|laid down)")


class NamesInText:
    """Finds the words of one text that seem to name a given case.

    `text` is cleaned, `targets` says what each of its `mentions` was linked to, and `own_title` is the text's own name,
    whose parties it mentions without citing anything.
    """

    def __init__(
        self,
        authorities: Authorities,
        text: str,
        mentions: Sequence[CaseMention],
        targets: Sequence[int],
        own_title: Name,
    ) -> None:
        self._authorities, self._text, self._mentions, self._own_title = authorities, text, mentions, own_title
        self._resolver, self._matcher = authorities.resolver, authorities.matcher
        self._jurisdiction = authorities.jurisdiction
        self._doubtful: dict[int, CaseMention] = {}
        self._by_key: dict[str, list[tuple[CaseMention, bool]]] = defaultdict(list)
        seen = set()
        for mention, target in zip(mentions, targets, strict=True):
            if target == AMBIGUOUS:
                self._doubtful |= {row: mention for key in mention.citations for row in authorities.doubtful_rows(key)}
            is_own_name = target == IGNORED and not mention.short
            is_followed = target >= 0 and not (mention.second and (mention.year or (mention.first, 0) not in seen))
            if mention.first and not (is_own_name or is_followed or (mention.title, mention.year) in seen):
                seen |= {(mention.title, mention.year), (mention.first, 0)}
                for key in self._distinctive_keys(self._resolver.name(mention)):
                    self._by_key[key].append((mention, target >= 0))

    @classmethod
    def of_judgment(cls, judgment: Judgment) -> "NamesInText":
        """Return the names in a judgment of the collection."""
        authorities, row = judgment.authorities, judgment.number
        targets = authorities.targets[row].tolist()
        return cls(authorities, judgment.cleaned_text, judgment.mentions, targets, authorities.matcher.name(row))

    def _distinctive_keys(self, name: Name) -> set[str]:
        words = self._matcher.distinctive_words(*name) or words_of(name)
        return {key for word in words for key in word_keys(word)}

    def find_name(self, number: int) -> str | None:
        """Return the text's words that seem to name an authority, or None if there are none."""
        if number in self._doubtful:
            return self._doubtful[number].written(self._jurisdiction.citation_style)
        case = self._authorities[number]
        return next(filter(None, (self._find_title(case, title) for title in case.names)), None)

    def _find_title(self, case: Authority, title: Name) -> str | None:
        near = {id(entry[0]): entry for key in self._distinctive_keys(title) for entry in self._by_key.get(key, ())}
        for mention, is_linked in sorted(near.values(), key=lambda entry: entry[0].start):
            if self._may_mean(mention, is_linked, case, title):
                return mention.written(self._jurisdiction.citation_style)
        return self._find_bare_name(title[0]) or self._find_bare_name(title[1])

    def _may_mean(self, mention: CaseMention, is_linked: bool, case: Authority, title: Name) -> bool:
        """Return whether a mention may mean a case. One that is linked to another case must be more alike."""
        # The appeal from a High Court's decision has its name, and is a case that the text may well have missed.
        is_court_stated = mention.citations or mention.court == BELOW_APEX
        if is_court_stated and not may_be_one_court(mention.court, case.court_code, self._jurisdiction):
            return False
        name, year = self._resolver.name(mention), case.year or 0
        in_its_year = not (mention.year and year) or mention.year - year in _REPORTING_DELAYS
        if not mention.second:
            is_specific = self._matcher.specificity(name[0]) >= thresholds.ONE_RARE_WORD_SPECIFICITY
            return in_its_year and is_specific and self._matcher.either_party(name[0], title) >= thresholds.SHORT_FORM
        similarity = self._matcher.similarity_either_way(name, title)
        if is_linked:
            return in_its_year and similarity >= thresholds.PROBABLY_CITED_NAMESAKE
        if similarity >= (thresholds.PROBABLY_CITED if in_its_year else thresholds.PROBABLY_CITED_IN_ANOTHER_YEAR):
            return True
        # Connected appeals are reported under different parties, so in the right year one will do.
        parties = (
            party
            for party in name
            if mention.year and self._matcher.specificity(party) >= thresholds.IDENTIFYING_SPECIFICITY
        )
        return in_its_year and any(
            self._matcher.either_party(party, title) >= thresholds.PROBABLY_CITED_BY_ONE_PARTY for party in parties
        )

    @cached_property
    def _capitalised(self) -> dict[str, str]:
        """The text's capitalised words, by their folded forms."""
        return {self._matcher.fold_word(word.lower()): word for word in sorted(set(_CAPITALISED.findall(self._text)))}

    def _find_bare_name(self, party: Party) -> str | None:
        """Return a party's name where it stands alone as an authority, as in "as held in Nilabati Behera"."""
        rarest = max((word for word in party.words if word in self._capitalised), key=self._matcher.weight, default="")
        if not rarest or self._matcher.specificity(party) < thresholds.ONE_RARE_WORD_SPECIFICITY:
            return None
        if self._matcher.either_party(party, self._own_title) >= thresholds.SHORT_FORM:
            return None
        text, word, start = self._text, self._capitalised[rarest], -1
        for _ in range(_MAX_USES_READ):
            if (start := text.find(word, start + 1)) < 0:
                break
            before = _RUN_BEFORE.search(text, max(0, start - _CUE_REACH), start)
            after = _RUN_AFTER.match(text, start + len(word))
            low, high = before.start() if before else start, after.end() if after else start
            low += len(text[low:start]) - len(re.sub(r"^(?:(?:of|and|&) )+", "", text[low:start]))
            if self._is_a_citing_use(party, low, high):
                return text[low:high]
        return None

    def _is_a_citing_use(self, party: Party, low: int, high: int) -> bool:
        """Return whether a span that is in no mention has a party's name, in words that bring in an authority."""
        text, reach = self._text, max(0, low - _CUE_REACH)
        is_brought_in = _BRINGS_IN.search(text, reach, low) or _SPEAKS_AS_A_CASE.match(text, high)
        if not (is_brought_in or (_IN.search(text, reach, low) and _COURT_SPEAKS.match(text, high))):
            return False
        if any(mention.start < high and low < mention.end for mention in self._mentions):
            return False
        run = self._matcher.fold(text[low:high])[0]
        if (
            not run.words
            or self._matcher.specificity(run) < thresholds.ONE_RARE_WORD_SPECIFICITY
            or self._matcher.coverage(run, party) < thresholds.MIN_LOOSE_NAME_COVERAGE
        ):
            return False
        return len(run.words) > 1 or self._matcher.coverage(party, run) >= thresholds.MIN_ONE_WORD_COVERAGE
