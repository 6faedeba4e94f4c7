"""The provisions that a draft cites and that do not exist, or that a newer code has replaced."""

from legalsim.statutes.catalogue import Catalogue
from legalsim.statutes.model import provision_label, section_order, split_key
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.drafts.authorities import ReadDraft
from legalsim_plugin.drafts.verdicts import ReplacedProvision

_ATTESTED = 5  # judgments. So many that cite a section show that an amendment added it, or that it once existed.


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


def check_provisions(snapshot: Snapshot, draft: ReadDraft) -> list[ReplacedProvision]:
    catalogue, found = snapshot.reader.catalogue, []
    spans = {key: (one.start, one.end) for one in reversed(draft.mentions.statutes) for key in one.keys()}  # noqa: SIM118
    for key in draft.mentions.provisions():
        act, number = split_key(key)
        if message := _beyond_its_act(snapshot, key) or (catalogue.code and catalogue.code.fault_in(key)):
            found.append(ReplacedProvision(key, [], message, False, *spans[key]))
        elif number and (successor := catalogue.successor(act)):
            counterparts = [other for other in catalogue.counterparts(key) if split_key(other)[0] == successor]
            now = " and ".join(map(provision_label, counterparts))
            message = f"corresponds to {now}" if now else f"has no counterpart that we know of in the {successor}"
            found.append(ReplacedProvision(key, counterparts, f"{provision_label(key)} {message}.", True, *spans[key]))
    return found
