"""Deciding a case's one outcome from all that the court does at the close of its judgment."""

import re
from dataclasses import dataclass, field

from legalsim.judgments.briefs.dispositions import Action, Disposition, Proceeding, find_dispositions

ALLOWED = "allowed"
PARTLY_ALLOWED = "partly allowed"
DISMISSED = "dismissed"
DISPOSED_OF = "disposed of"
REFERRED = "referred"
OUTCOMES = (ALLOWED, PARTLY_ALLOWED, DISMISSED, DISPOSED_OF, REFERRED)

_OUTCOME_OF_ACTION = {
    Action.ALLOW: ALLOWED,
    Action.ALLOW_IN_PART: PARTLY_ALLOWED,
    Action.DISMISS: DISMISSED,
    Action.DISPOSE_OF: DISPOSED_OF,
}
_CLOSING_LENGTH = 3500  # characters
_BATCH_CLOSING_LENGTH = 20_000  # characters
_NAMES_ONE_OF_SEVERAL = re.compile(
    r"(?i:appeal|petition|C\.? ?A)s?\W*(?:\(\w+\.?\) )?(?:Nos?\b|(?:filed|preferred) by)"
)
_COVERS_ALL = re.compile(r"\b(?:[Aa]ll|[Bb]oth) (?:of )?(?:the|these)\b")
_REPORTERS_LINE = re.compile(
    r"\n[ \t]*(?:Appeal|Petition|Application|Review|Reference|Order)\w*(?: \w+){1,3}\W*\Z", re.I
)


@dataclass(frozen=True)
class Ruling:
    """A case's outcome, or None if the court's words do not settle it, and the sentences that dispose of the case."""

    outcome: str | None = None
    spans: list[tuple[int, int]] = field(default_factory=list)


def end_of_own_words(text: str) -> int:
    """Return the length of a text, less a reporter's last line such as "Appeal allowed.", which is not the court's."""
    line = _REPORTERS_LINE.search(text, max(0, len(text) - 200))
    return line.start() if line else len(text)


def read_ruling(text: str, start: int, end: int) -> Ruling:
    """Return the ruling at the close of the opinion or order that has this span of a cleaned text."""
    end = min(end, end_of_own_words(text))
    dispositions = find_dispositions(text, max(start, end - _CLOSING_LENGTH), end)
    referrals = [found for found in dispositions if found.action is Action.REFER]
    main = _of_the_case_itself(dispositions)
    # A court that refers a case may decide an application in it, such as one for bail.
    if main and not (referrals and main[0].proceeding is Proceeding.APPLICATION):
        if _NAMES_ONE_OF_SEVERAL.search(text, main[-1].start, main[-1].end):
            # The other cases of a batch may have been disposed of earlier, and otherwise.
            earlier = find_dispositions(text, max(start, end - _BATCH_CLOSING_LENGTH), main[0].start)
            numbered = [found for found in earlier if _NAMES_ONE_OF_SEVERAL.search(text, found.start, found.end)]
            main = _of_the_case_itself([*numbered, *main])
        is_for_all = main[-1].action is Action.DISPOSE_OF and _COVERS_ALL.search(text, main[-1].start, main[-1].end)
        return _ruling(DISPOSED_OF if is_for_all else _outcome_of(main), main)
    if referrals:
        return _ruling(REFERRED, referrals)
    # A court that sets an order aside may allow the appeal in whole, in part, or only dispose of it.
    return _ruling(None, [found for found in dispositions if found.action is Action.SET_ASIDE])


def _of_the_case_itself(dispositions: list[Disposition]) -> list[Disposition]:
    """Return the express dispositions of appeals or, if there are none, of petitions, or else of applications."""
    express = [found for found in dispositions if found.action not in (Action.SET_ASIDE, Action.REFER)]
    for proceeding in (Proceeding.APPEAL, Proceeding.PETITION, Proceeding.APPLICATION):
        if main := [found for found in express if found.proceeding is proceeding]:
            return main
    return []


def _ruling(outcome: str | None, dispositions: list[Disposition]) -> Ruling:
    return Ruling(outcome, sorted({(found.start, found.end) for found in dispositions}))


def _outcome_of(dispositions: list[Disposition]) -> str | None:
    """Return the one outcome that these dispositions amount to, or None if they differ, as in a batch of appeals."""
    actions = {found.action for found in dispositions}
    if actions == {Action.ALLOW, Action.ALLOW_IN_PART}:
        return PARTLY_ALLOWED
    return _OUTCOME_OF_ACTION[actions.pop()] if len(actions) == 1 else None
