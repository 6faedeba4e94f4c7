"""Sentences in which a court says that a case is overruled or was decided per incuriam.

Precision comes first: the verb must stand right beside the mention, and any hedge, negation or sign
of an argument in the sentence rules it out.
"""

import re
from bisect import bisect_left, bisect_right

from legalsim.citations.cases import CaseMention
from legalsim.passages import sentence_around

_VERDICT = re.compile(r"over-?ruled?\b|per incuriam")
_DOUBT = re.compile(
    r"\b(?:not|never|no|nor|neither|cannot|whether|if|unless|until|counsel|advocate|attorney|solicitor|"
    r"submi\w+|conten[dt]\w*|argu\w+|urg\w+|plea\w*|according to|suggest\w*|sought|seeks?|said to|claim\w*|"
    r"may|might|would|could|should|ought|assum\w+|objections?|dissent\w*|minority|mr|shri|high court|show\w*|"
    r"tribunal|legislat\w+|parliament|amendment|appears?|seems?|doubt\w*)\b|n't|\?|^[\W\d]*That the",
    re.I,
)
# "Does not lay down the correct law and is overruled" is no negation of the overruling.
_DISAPPROVAL = re.compile(
    r"(?:does|do|did) not lay down (?:the )?(?:correct|good) (?:law|position)|"
    r"(?:not|no longer) (?:a )?(?:good law|correct(?:ly decided)?)",
    re.I,
)
_PASSIVE = re.compile(
    r"[\s,.)\]]*(?:(?:\(?supra\)?|case|which|DISAPPROVED|is|are|was|were|has|have|had|been|stands?|stood|and|"
    r"hereby|accordingly|therefore|thus|since|later|subsequently|expressly|specifically|partly|now|must|be|"
    r"rendered|decided|held|to|declared|as|wrongly|in|being|clearly)\b[\s,)(]*)*[(\[]?"
)
_ACTIVE = re.compile(
    r"\s(?:the |its |this |our )?(?:earlier |said )?(?:(?:decisions?|judgments?|views?|ruling|law)\s"
    r"(?:of this Court |taken |laid down |rendered |expressed )*)?(?:in )?(?:the case of )?"
)
_SUBJECT = re.compile(
    r"(?:\b[Ww]e|Court|Bench|which)(?:[\s,]+(?:hereby|therefore|accordingly|has|had|expressly))*[\s,]+$"
)
_OTHER_ROLE = re.compile(
    r"\b(?:by|with|contrary to|view of|light of|follow\w*|rel(?:ied|ying|iance)\s\w+|"
    r"referred to|approved|affirmed|noticed|considered)\s"
    r"(?:[\w-]+\s){0,7}$"
)
_AND = re.compile(r"[\s,.)\]]*(?:\(supra\))?[\s,]*(?:and|,|;)\s*(?:in\s)?")


def mark_treatments(text: str, mentions: list[CaseMention]) -> None:
    """Sets `treatment` on the mentions, which are in order, that the text disapproves."""
    starts, ends = [m.start for m in mentions], [m.end for m in mentions]
    for verdict in _VERDICT.finditer(text) if mentions else ():
        low, high = sentence_around(text, *verdict.span())
        if _DOUBT.search(_DISAPPROVAL.sub("", text[low:high])):
            continue
        kind = "per incuriam" if verdict[0].startswith("per") else "overruled"
        before, after = bisect_right(ends, verdict.start()) - 1, bisect_left(starts, verdict.end())
        follows = after < len(mentions) and starts[after] < high
        if follows and _ACTIVE.fullmatch(text, verdict.end(), starts[after]):
            if kind == "overruled" and _SUBJECT.search(text[max(low, verdict.start() - 60) : verdict.start()]):
                mentions[after].treatment = kind
        elif before >= 0 and starts[before] >= low and _is_subject(text, ends[before], verdict):
            first = before
            while first and starts[first - 1] >= low and _AND.fullmatch(text, ends[first - 1], starts[first]):
                first -= 1
            plural = re.search(r"\b(?:are|were|have|stand)\b", text[ends[before] : verdict.start()])
            if not _OTHER_ROLE.search(text[max(low, starts[first] - 70) : starts[first]]):
                for mention in mentions[first if plural else before : before + 1]:
                    mention.treatment = kind


def _is_subject(text: str, end: int, verdict: re.Match[str]) -> bool:
    gap = _DISAPPROVAL.sub("DISAPPROVED", " ".join(text[end : verdict.start()].split()))
    if not _PASSIVE.fullmatch(gap):
        return False
    # "A v. B has overruled ..." is active; "A v. B was overruled" and "A v. B, overruled in ..." are not.
    if re.search(r"\b(?:is|are|was|were|been|be|being|stands?|stood|rendered)\b", gap):
        return True
    return bool(re.match(r"\s(?:by|in|on)\s", text[verdict.end() : verdict.end() + 4])) and "ha" not in gap
