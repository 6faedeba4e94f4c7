"""Cases, excerpts and the collection's coverage, as every tool gives them."""

from legalsim.text.passages import shortened
from legalsim_plugin import Library, Reference, Result, Treatment
from legalsim_ui.assistant import outputs
from legalsim_ui.phrases import FICTION, not_good_law, year_spans

_LONGEST_EXCERPT, _LONGEST_LINE = 700, 400  # characters
_MOST_COURTS = 3
FROM_PICTURES = "Its text was read from pictures, so letters and digits may be wrong."
_UNKNOWN = "Nothing is known of it here but its name"


def line(words: str) -> str:
    return shortened(words, _LONGEST_LINE)


def coverage(library: Library) -> outputs.Coverage:
    held, law = library.coverage(), library.jurisdiction
    courts = [
        outputs.CourtHeld(
            court=line(one.court or "not named"),
            judgments=one.cases,
            first_date=one.first_date,
            last_date=one.last_date,
            gaps=year_spans(one.gaps) or None,
        )
        for one in held.courts[:_MOST_COURTS]
    ]
    return outputs.Coverage(
        jurisdiction=law.name,
        judgments=held.cases,
        first_date=held.first_date,
        last_date=held.last_date,
        largest_courts=courts,
        other_courts=len(held.courts) - len(courts),
        is_fictional=library.is_fictional,
        caution=FICTION if library.is_fictional else not_good_law(held.runs_to, law.day_first),
    )


def _standing(result: Result) -> tuple[str, str]:
    """The point on which a case fell is in a judgment's words, and so is left to the warning's excerpt."""
    assert result.standing, "only a search that is not explained leaves it out"
    words, treatment = result.standing.line, result.standing.treatment
    if treatment and treatment.point:
        words = words.replace(treatment.point, "on one point")
    return line(words), result.standing.gravity


def case(library: Library, result: Result) -> outputs.Case:
    standing, gravity = _standing(result)
    return outputs.Case(
        key=result.key,
        citation=line(library.cite_as(result.key)),
        standing=standing,
        gravity=gravity,
        text_held=result.id is not None,
        not_held=result.not_held,
        date=result.date,
    )


def case_named(library: Library, name: str) -> outputs.Case:
    return case(library, library.card(name))


def referred_to(library: Library, reference: Reference) -> outputs.Case:
    if key := reference.key or reference.id:
        return case_named(library, key)
    not_held = "Its text is not in this collection."
    return outputs.Case(
        citation=line(reference.title), standing=_UNKNOWN, gravity="unknown", text_held=False, not_held=not_held
    )


def excerpt(
    library: Library, words: str, offset: int, paragraph: str | None = None, source: Reference | None = None
) -> outputs.Excerpt:
    return outputs.Excerpt(
        judgment_words=shortened(words, _LONGEST_EXCERPT),
        offset=offset,
        paragraph=paragraph,
        source=referred_to(library, source) if source else None,
    )


def treatment(library: Library, found: Treatment) -> outputs.Treatment:
    """The excerpt names its source only if that is not the case which did it."""
    source = found.source if found.is_reported else None
    return outputs.Treatment(
        summary=line(found.summary),
        note=found.note,
        by=referred_to(library, found.by),
        excerpt=excerpt(library, found.sentence, found.offset, found.paragraph, source),
    )


def _passage(library: Library, result: Result) -> outputs.Excerpt | None:
    if result.snippet:
        own = excerpt(library, result.snippet, result.offset, result.paragraph)
        return own.model_copy(update={"voice": result.voice})
    if later := result.cited_for:
        return excerpt(library, later.text, later.offset, source=later.by)
    return None


def hit(library: Library, result: Result) -> outputs.Hit:
    close_to = result.evidence.query_passage
    reasons = [reason.replace(f"this passage: “{close_to}”", "the passage in `close_to`") for reason in result.reasons]
    return outputs.Hit(
        case=case(library, result),
        reasons=[line(reason) for reason in reasons],
        close_to=close_to and line(close_to),
        excerpt=_passage(library, result),
        warning=treatment(library, result.warnings[0]) if result.warnings else None,
    )
