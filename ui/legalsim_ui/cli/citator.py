"""The command that says how a case stands."""

from functools import partial
from typing import TYPE_CHECKING

from legalsim_ui.cli.common import (
    DEFAULT_COLLECTION,
    AsJson,
    Collection,
    open_library,
    print_json,
    say,
)
from legalsim_ui.cli.lines import indented, named, treatment_lines
from legalsim_ui.phrases import FICTION, bench, not_good_law

if TYPE_CHECKING:
    from legalsim_plugin.details import CaseDetails, LaterUse

_CAUTION = "? Caution: "


def _later_use(use: "LaterUse") -> list[str]:
    lines = [f"Cited for, in {use.judgments_read} later judgments:"] if use.propositions else []
    for stated in use.propositions:
        paragraph = stated.own_words and stated.own_words.paragraph
        own = f" Its own paragraph {paragraph} says so." if paragraph else ""
        lines.append(indented(f"“{stated.text}” [{stated.by.id}]{own}", f"{stated.count}: "))
    if use.quoted:
        lines.append("Most quoted:")
    for one in use.quoted:
        quoter = f"as quoted in {one.by.id}" if one.by else ""
        place = ", ".join(filter(None, [quoter, one.paragraph and f"para {one.paragraph}"]))
        where = f" ({place})" if place else ""
        lines.append(indented(f"“{one.text}”{where}", f"{one.count}: "))
    return lines


def _history(case: "CaseDetails") -> list[str]:
    """Unless its warnings have told all of it."""
    if all(step in case.warnings for step in case.history):
        return []
    return ["History:", *treatment_lines(case.history, "- ")]


def show(case: str, collection: Collection = DEFAULT_COLLECTION, as_json: AsJson = False) -> None:
    """One case: how later courts treat it, what it cites, and what cites it."""
    library = open_library(collection)
    found, day_first = library.show(case), library.jurisdiction.day_first
    if as_json:
        return print_json(found)
    if found.fictional:
        say(FICTION)
    say(f"{found.cite_as} [{found.key}]", *filter(None, [found.not_held]))
    if found.standing:
        say(f"{found.standing.line}.")
    say(*treatment_lines(found.warnings), *treatment_lines(found.cautions, _CAUTION), *_history(found))
    if found.bench_at_least and (found.not_held or found.bench_is_learned):
        say(f"It was decided by a {bench(found)}.")
    if found.is_ocr:
        say("Some of its text was read by OCR: check a number or a quotation against the original.")
    if found.header_status:
        say(f"The file's own header says: “{found.header_status}”")
    say(not_good_law(found.collection_ends, day_first), *_later_use(found.cited_for))
    in_words = partial(named, day_first=day_first)
    lists = {
        "Also known as": found.aliases,
        "Other copies": list(map(in_words, found.copies)),
        "Bench" if found.bench_size and not found.bench_is_learned else "Judges named": found.judges,
        "Delivered by": [found.author] if found.author else [],
        "Opinions": [one.with_its_role for one in found.opinions],
        "Case number": [found.case_number] if found.case_number else [],
        "The court's PDF": [found.url] if found.url else [],
        "Also decides": found.other_titles,
        "Other case numbers": found.other_numbers,
        "Cites": found.cites,
        "Cites, outside this collection": [case.title for case in found.outside_cases] or found.outside,
        "Cites, ambiguously": [
            f"{cited.text}, perhaps {' or '.join(map(in_words, cited.candidates)) or 'one of several'}"
            for cited in found.unclear
        ],
        "Cited by": found.cited_by,
        "Provisions": found.provisions,
    }
    for heading, items in lists.items():
        if items:
            say(f"{heading} ({len(items)}):", indented("; ".join(items)))
    if found.treatments:
        say("Citing cases by treatment:", indented("; ".join(f"{kind} {n}" for kind, n in found.treatments.items())))
