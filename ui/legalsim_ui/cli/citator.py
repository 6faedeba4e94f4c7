"""The command `cited-by`, and the terminal's lines on how later courts treat a case and what they cite it for."""

from typing import TYPE_CHECKING, Any

from legalsim_plugin.requests import CitedByRequest, make_request
from legalsim_ui.cli.common import DEFAULT_COLLECTION, AsJson, Collection, open_library, print_json, say
from legalsim_ui.cli.flags import with_flags
from legalsim_ui.cli.text import case_label, indented
from legalsim_ui.phrases import FICTIONAL_WARNING

if TYPE_CHECKING:
    from legalsim_plugin.details import CaseDetails, Citer, LaterUse
    from legalsim_plugin.results import Standing, Treatment

CAUTION_PREFIX = "? "


@with_flags(CitedByRequest, omit=("case",))
def cited_by(case: str, collection: Collection = DEFAULT_COLLECTION, as_json: AsJson = False, **flags: Any) -> None:
    """The cases that cite one, each with its treatment, its depth of discussion and its sentence."""
    request, library = make_request(CitedByRequest, flags | {"case": case}), open_library(collection)
    cited = library.card(request.case)
    found = library.search_citing(cited.key, request.query, request.treatment, request)
    if as_json:
        return print_json(found)
    lines = [FICTIONAL_WARNING] if library.is_fictional else []
    lines += [f"{library.cite_as(cited.key)} [{cited.key}]", *standing_lines(cited.standing), *found.notes]
    lines += treatment_count_lines(found.treatments)
    for rank, citer in enumerate(found.citers, request.offset + 1):
        lines += _citer_lines(rank, citer, library.jurisdiction.day_first)
    say(*lines, "", f"Shown: {len(found.citers):,} of {found.total:,}.")


def _citer_lines(rank: int, citer: "Citer", day_first: bool) -> list[str]:
    facts = " ".join(f"{fact}." for fact in (citer.headline, f"Depth: {citer.depth}") if fact)
    source = f"As reported in {case_label(citer.source, day_first)}: " if citer.source else ""
    place = f" (para {citer.paragraph})" if citer.paragraph else ""
    note = f" {citer.details.note}" if citer.details and citer.details.note else ""
    heading = f"{rank:>2}. {case_label(citer.case, day_first)}"
    return ["", heading, indented(facts), indented(f"{source}“{citer.sentence}”{place}{note}")]


def standing_lines(standing: "Standing | None") -> list[str]:
    """Return a case's standing as an indented line and, if it says "Read this", the passage to read."""
    if standing is None:
        return []
    if standing.treatment and not standing.treatment.is_firm:
        return treatment_lines([standing.treatment], CAUTION_PREFIX)
    return [indented(f"{standing.line}.")]


def treatment_count_lines(counts: dict[str, int]) -> list[str]:
    """Return the number of citing cases that give each kind of treatment, or nothing if there are none."""
    listed = "; ".join(f"{kind} {count:,}" for kind, count in counts.items())
    return ["Citing cases by treatment:", indented(listed)] if counts else []


def treatment_lines(treatments: list["Treatment"], prefix: str = "! ") -> list[str]:
    """Return a wrapped paragraph for each treatment: its summary, where it is stated, and the sentence."""
    lines = []
    for treatment in treatments:
        source = treatment.source or treatment.by
        place = ", ".join(filter(None, [source.id, treatment.paragraph and f"para {treatment.paragraph}"]))
        lines.append(indented(f"{treatment.summary} [{place}]: “{treatment.sentence}” {treatment.note or ''}", prefix))
    return lines


def history_lines(case: "CaseDetails") -> list[str]:
    """Return a case's subsequent history, or nothing if its warnings already give every step."""
    if all(step in case.warnings for step in case.history):
        return []
    return ["History:", *treatment_lines(case.history, "- ")]


def cited_for_lines(use: "LaterUse") -> list[str]:
    """Return the propositions that later judgments cite a case for, and the passages that they quote most."""
    lines = [f"Cited for, in {use.judgments_read} later judgments:"] if use.propositions else []
    for proposition in use.propositions:
        paragraph = proposition.own_words and proposition.own_words.paragraph
        support = f" Its own paragraph {paragraph} says so." if paragraph else ""
        lines.append(indented(f"“{proposition.text}” [{proposition.by.id}]{support}", f"{proposition.count}: "))
    if use.quoted:
        lines.append("Most quoted:")
    for passage in use.quoted:
        source = f"as quoted in {passage.by.id}" if passage.by else ""
        place = ", ".join(filter(None, [source, passage.paragraph and f"para {passage.paragraph}"]))
        suffix = f" ({place})" if place else ""
        lines.append(indented(f"“{passage.text}”{suffix}", f"{passage.count}: "))
    return lines
