"""The commands `show` and `compare`, which describe one case or a pair of cases."""

from functools import partial
from typing import Any

from legalsim_plugin.requests import CompareRequest, make_request
from legalsim_ui.cli.briefs import brief_lines
from legalsim_ui.cli.citator import (
    CAUTION_PREFIX,
    cited_for_lines,
    history_lines,
    treatment_count_lines,
    treatment_lines,
)
from legalsim_ui.cli.common import DEFAULT_COLLECTION, AsJson, Collection, open_library, print_json, say
from legalsim_ui.cli.flags import with_flags
from legalsim_ui.cli.forum import Forum
from legalsim_ui.cli.text import case_label, indented
from legalsim_ui.phrases import FICTIONAL_WARNING, UNPUBLISHED_NOTE, bench_in_words, good_law_caveat


def show(case: str, forum: Forum = None, collection: Collection = DEFAULT_COLLECTION, as_json: AsJson = False) -> None:
    """One case: what it decided, how later courts treat it, what it cites, and what cites it."""
    library = open_library(collection)
    details, day_first = library.show(case, forum), library.jurisdiction.day_first
    if as_json:
        return print_json(details)
    if details.fictional:
        say(FICTIONAL_WARNING)
    say(f"{details.cite_as} [{details.key}]", *filter(None, [details.not_held]))
    if details.standing:
        say(f"{details.standing.line}.")
    say(*treatment_lines(details.warnings), *treatment_lines(details.cautions, CAUTION_PREFIX), *history_lines(details))
    say(*([f"In your court ({library.forum_name(forum)}): {details.force.line}"] if details.force else []))
    if details.bench_at_least and (details.not_held or details.bench_is_learned):
        say(f"It was decided by a {bench_in_words(details)}.")
    say(*([UNPUBLISHED_NOTE] if details.is_published is False else []))
    if details.is_ocr:
        say("Some of its text was read by OCR: check a number or a quotation against the original.")
    if details.header_status:
        say(f"The file's own header says: “{details.header_status}”")
    say(good_law_caveat(details.collection_ends, day_first))
    say(*brief_lines(details.brief), *cited_for_lines(details.cited_for))
    label = partial(case_label, day_first=day_first)
    lists = {
        "Also known as": details.aliases,
        "Other copies": list(map(label, details.copies)),
        "Bench" if details.bench_size and not details.bench_is_learned else "Judges named": details.judges,
        "Delivered by": [details.author] if details.author else [],
        "Opinions": [opinion.with_its_role for opinion in details.opinions],
        "Case number": [details.case_number] if details.case_number else [],
        "The court's PDF": [details.url] if details.url else [],
        "Also decides": details.other_titles,
        "Other case numbers": details.other_numbers,
        "Cites": details.cites,
        "Cites (text not in this collection)": [case.title for case in details.outside_cases] or details.outside,
        "Cites, ambiguously": [
            f"{cited.text}, perhaps {' or '.join(map(label, cited.candidates)) or 'one of several'}"
            for cited in details.unclear
        ],
        "Cited by": details.cited_by,
        "Provisions": details.provisions,
    }
    for heading, items in lists.items():
        if items:
            say(f"{heading} ({len(items)}):", indented("; ".join(items)))
    if details.treatments:
        say(*treatment_count_lines(details.treatments), "`legalsim cited-by` gives the sentence of each.")


@with_flags(CompareRequest, omit=("first", "second"))
def compare(
    first: str, second: str, collection: Collection = DEFAULT_COLLECTION, as_json: AsJson = False, **flags: Any
) -> None:
    """One score from 0 to 1 for two cases, explained."""
    request = make_request(CompareRequest, flags | {"first": first, "second": second})
    comparison = open_library(collection).compare(request.first, request.second, request.method)
    if as_json:
        return print_json(comparison)
    say(
        f"{comparison.score:.3f} by {request.method}: {comparison.first.title} and {comparison.second.title}",
        *(indented(reason, "- ") for reason in comparison.reasons),
    )
