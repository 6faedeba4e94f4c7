"""Reading how one judgment treats each case that it cites, or reports that another court treated it."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.linking.case_references import UNKNOWN, CaseReferences, MaskedSentence
from legalsim.citator.candidates import Candidate, find_candidates
from legalsim.citator.features import describe_cited_cases, make_examples, read_setting
from legalsim.citator.kinds import Statement
from legalsim.citator.network import treatment_model
from legalsim.citator.readings import Reading, read_candidate
from legalsim.citator.speakers import with_speaker
from legalsim.citator.treatment_words import Strength
from legalsim.judgments.parts.judgment import Parts
from legalsim.jurisdiction import Jurisdiction

_MAX_SHOWN_CONTEXT = 1200  # characters before a sentence, in which the case that it means is named


def find_statements(
    text: str,
    mentions: Sequence[CaseMention],
    jurisdiction: Jurisdiction,
    own_title: str = "",
    targets: Sequence[int] = (),
    negative_only: bool = False,
    parts: Parts | None = None,
    days: Sequence[int] = (),
) -> list[Statement]:
    """Return how a cleaned text treats the cases that it mentions, in order, by the jurisdiction's own reader.

    A sentence gives a case one treatment. `targets` has the case to which each mention is linked, and `days` the date
    of its decision as the integer YYYYMMDD, where those are known. `negative_only` lets the reader skip the other
    kinds of treatment.
    """
    if not mentions:
        return []
    parts = parts or jurisdiction.readers.read_parts(text)
    return jurisdiction.readers.find_statements(
        text,
        mentions,
        jurisdiction,
        parts,
        own_title=own_title,
        targets=targets,
        negative_only=negative_only,
        days=days,
    )


def judge_sentences(
    text: str,
    mentions: Sequence[CaseMention],
    targets: Sequence[int],
    references: CaseReferences,
    parts: Parts,
    negative_only: bool,
) -> Iterator[Statement]:
    """Yield the statements that the treatment model finds in the sentences of a cleaned text."""
    candidates = find_candidates(text, references, Strength.WEAK if negative_only else Strength.POSITIVE)
    if not candidates:
        return
    model, cases = treatment_model(), describe_cited_cases(mentions, targets, references.jurisdiction.apex)
    examples = [
        make_examples(candidate, cases, read_setting(parts, candidate.middle), model.vocabulary)
        for candidate in candidates
    ]
    predictions = iter(model.predict([example for own in examples for example in own]))
    for candidate, own in zip(candidates, examples, strict=True):
        answers = {example.subject: next(predictions) for example in own}
        readings = read_candidate(candidate, answers, references.jurisdiction)
        yield from make_statements(text, candidate, readings, references, parts)


def make_statements(
    text: str, candidate: Candidate, readings: Mapping[int, Reading], references: CaseReferences, parts: Parts
) -> Iterator[Statement]:
    """Yield a statement for each mention that a candidate treats. `readings` is what `read_candidate` returns."""
    for subject, reading in readings.items():
        places = [place for place in candidate.lists[subject] if place != UNKNOWN]
        if placed := with_speaker(reading, text, candidate.sentence, places, references, parts):
            kind, agent, weight, percent, extent = placed
            span = _span_to_show(candidate.sentence, candidate.sentence_of(subject))
            yield from (Statement(place, kind, agent, weight, *span, percent, extent) for place in places)


def _span_to_show(sentence: MaskedSentence, naming: MaskedSentence) -> tuple[int, int]:
    """Return the span of a sentence, widened to the one that names the treated case if that is near."""
    start, end = sentence.start, max(sentence.end, naming.end)
    return min(start, naming.start) if start - naming.start < _MAX_SHOWN_CONTEXT else start, end


def merge_statements(noted: Iterable[Statement], judged: Iterable[Statement]) -> list[Statement]:
    """Return statements in order, one for each mention and sentence.

    `noted` are read from a formal note, such as "rev'd", and replace whatever the model found in the same words.
    """
    noted = list(noted)
    merged = {(statement.subject, statement.end): statement for statement in noted}
    for statement in judged:
        if not any(note.start < statement.end and statement.start < note.end for note in noted):
            merged.setdefault((statement.subject, statement.end), statement)
    return sorted(merged.values(), key=lambda statement: (statement.start, statement.subject))
