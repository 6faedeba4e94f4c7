"""The provisions that a draft cites and that do not exist, that a newer code has replaced, or whose Act is unknown."""

import re

from legalsim.citations.statutes.finder import is_of_something_else
from legalsim.citations.statutes.mentions import StatuteMention
from legalsim.statutes.catalogue import Catalogue, split_year
from legalsim.statutes.model import provision_label, section_order, split_key
from legalsim_plugin.check.draft import ReadDraft
from legalsim_plugin.check.report import NotRead, ReplacedProvision
from legalsim_plugin.collection.snapshot import Snapshot

_ATTESTED = 5  # judgments. So many that cite a section show that an amendment added it, or that it once existed.
_SECTION = re.compile(r"(?i)\b(?:u/?\s?)?(?:sections?|secs?|ss?)(?![a-z])")


def _last_section(catalogue: Catalogue, title: str) -> tuple[int, str] | None:
    act = catalogue.acts.get(title)
    numbers = [*(division.last for division in act.divisions), *act.sections] if act and act.divisions else []
    return max(filter(None, map(section_order, numbers)), default=None)


def _beyond_its_act(snapshot: Snapshot, key: str) -> str | None:
    act, number = split_key(key)
    order, last = section_order(number), _last_section(snapshot.reader.catalogue, act)
    if not (order and last) or order[0] <= last[0]:
        return None
    provisions = snapshot.register.provisions
    [known] = provisions.keys.numbers([key]).tolist()
    if known >= 0 and len(provisions.links.backward[known]) >= _ATTESTED:
        return None
    return f"{provision_label(key)} does not exist: the numbers end at {last[0]}{last[1]}."


def _other_acts_meant(catalogue: Catalogue, draft: ReadDraft, mention: StatuteMention) -> list[str]:
    """Return the Acts that share the name of a mention's Act, unless the draft gives that Act its year."""
    act = mention.act or ""
    year = str(split_year(act)[1])
    if any(year in draft.text[one.start : one.end] for one in draft.mentions.statutes if one.act == act):
        return []
    return catalogue.namesakes(act)


def _of_unknown_acts(draft: ReadDraft) -> list[NotRead]:
    """Return a note for the first mention of each section whose Act the draft does not give."""
    found: dict[tuple[str, ...], NotRead] = {}
    for mention in draft.mentions.statutes:
        words = " ".join(draft.text[mention.start : mention.end].split())
        if not mention.act and _SECTION.match(words) and not is_of_something_else(draft.text, mention.end):
            message = "The draft does not say which Act this is from, so it was not checked. Name the Act beside it."
            found.setdefault(tuple(mention.provisions), NotRead(words, message, mention.start, mention.end))
    return list(found.values())


def _first_mentions(draft: ReadDraft) -> dict[str, StatuteMention]:
    """Return the first mention of each provision, by its key and in the draft's order."""
    found: dict[str, StatuteMention] = {}
    for mention in draft.mentions.statutes:
        for key in mention.keys():  # noqa: SIM118
            found.setdefault(key, mention)
    return found


def unchecked_provisions(snapshot: Snapshot, draft: ReadDraft) -> list[NotRead]:
    """Return the sections that could not be checked, because the draft leaves their Act or its year open."""
    found = _of_unknown_acts(draft)
    for key, mention in _first_mentions(draft).items():
        if _beyond_its_act(snapshot, key) and (others := _other_acts_meant(snapshot.reader.catalogue, draft, mention)):
            act, number = split_key(key)
            message = (
                f"The {act} has no section {number}, but the draft gives no year and may mean the {others[0]}. "
                "So it was not checked."
            )
            words = " ".join(draft.text[mention.start : mention.end].split())
            found.append(NotRead(words, message, mention.start, mention.end))
    return found


def check_provisions(snapshot: Snapshot, draft: ReadDraft) -> list[ReplacedProvision]:
    """Return the draft's provisions that do not exist, and those that a newer code has replaced."""
    catalogue, found = snapshot.reader.catalogue, []
    for key, mention in _first_mentions(draft).items():
        act, number = split_key(key)
        span, beyond = (mention.start, mention.end), _beyond_its_act(snapshot, key)
        if beyond and _other_acts_meant(catalogue, draft, mention):
            continue
        if message := beyond or (catalogue.code and catalogue.code.fault_in(key)):
            found.append(ReplacedProvision(key, [], message, False, *span))
        elif number and (successor := catalogue.successor(act)):
            counterparts = [other for other in catalogue.counterparts(key) if split_key(other)[0] == successor]
            now = " and ".join(map(provision_label, counterparts))
            message = f"corresponds to {now}" if now else f"has no counterpart that we know of in the {successor}"
            found.append(ReplacedProvision(key, counterparts, f"{provision_label(key)} {message}.", True, *span))
    return found
