"""Formats the citator's findings for a terminal: how later courts treat a case, and what they cite it for."""

from typing import TYPE_CHECKING

from legalsim_ui.cli.text import indented

if TYPE_CHECKING:
    from legalsim_plugin.details import CaseDetails, LaterUse
    from legalsim_plugin.results import Treatment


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
