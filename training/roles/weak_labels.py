"""Reading a sample of a corpus into the model's features, with labels that need no annotator."""

import itertools
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from training.roles import cues
from training.roles.corpus import Corpus

from legalsim.judgments.roles.features import Features, describe
from legalsim.judgments.roles.splitting import split_sentences

_MAX_LENGTH = 90_000  # characters. Longer judgments would take most of the time, and be few.
_MIN_CITING_JUDGMENTS = 8
_UNMARKED_SHARE = 0.3  # of the judgments, which lose their quotation marks
_MAX_EXCERPT_RUNS = 7
_APPEARANCES_LENGTH = 1500  # characters after a header, which may name counsel
_MIN_PROSE_LENGTH = 30  # characters
_DOUBLE_MARK = re.compile('["“”]')


class Excerpt(NamedTuple):
    """A few of a judgment's sentences, read as if they were a whole short judgment."""

    indices: np.ndarray
    features: Features


@dataclass
class WeaklyLabelled:
    """One judgment's features, with an array of each kind of evidence on its sentences."""

    features: Features
    in_header: np.ndarray
    word_groups: np.ndarray
    is_argued: np.ndarray
    is_found_below: np.ndarray
    is_held: np.ndarray
    is_prose: np.ndarray
    """Whether it is too long for a heading or a signature, and stands well after the header."""
    is_marked: np.ndarray
    """Whether the sentence stood between quotation marks, even if its features were made without them."""
    is_copied: np.ndarray
    """Whether it repeats a judgment that this one cites."""
    later_quotations: np.ndarray
    """How many of the judgments that cite this one repeat it."""
    excerpt: Excerpt


def read_sample(corpus: Corpus, much_cited: int, others: int, seed: int) -> Iterator[WeaklyLabelled]:
    """Yield a random sample of the much cited judgments, and one of the others, of these sizes."""
    random = np.random.default_rng(seed)
    wanted = {True: much_cited, False: others}
    for row in random.permutation(corpus.rows).tolist():
        is_much_cited = len(corpus.citing_rows(row)) >= _MIN_CITING_JUDGMENTS
        if wanted[is_much_cited] and 0 < len(corpus.judgment(row).text) <= _MAX_LENGTH:
            wanted[is_much_cited] -= 1
            yield read_judgment(corpus, row, is_much_cited, random)
        if not any(wanted.values()):
            return


def read_judgment(corpus: Corpus, row: int, is_much_cited: bool, random: np.random.Generator) -> WeaklyLabelled:
    """Return one judgment with its weak labels. Later quotations are sought only if it is much cited.

    Some judgments' features are made without quotation marks, so that the model learns what a block quotation is like.
    """
    judgment = corpus.judgment(row)
    text, body = judgment.cleaned_text, judgment.layout.body
    starts, ends = split_sentences(text, body)
    features = describe(text, starts, ends, body)
    sentences = [text[start:end] for start, end in zip(starts.tolist(), ends.tolist(), strict=True)]
    word_groups = cues.find_word_groups(text, starts)
    is_argued, is_held = cues.find_arguments(sentences, word_groups), cues.find_holdings(sentences, word_groups)
    without_marks = random.random() < _UNMARKED_SHARE
    return WeaklyLabelled(
        features=describe(_DOUBLE_MARK.sub(" ", text), starts, ends, body) if without_marks else features,
        in_header=starts < body,
        word_groups=word_groups,
        is_argued=is_argued,
        is_found_below=cues.find_lower_court_findings(sentences, word_groups),
        is_held=is_held,
        is_prose=(starts > body + _APPEARANCES_LENGTH) & (ends - starts > _MIN_PROSE_LENGTH) & (body > 0),
        is_marked=features.quoted_shares > 0.5,
        is_copied=corpus.count_repetitions(text, starts, corpus.cited_rows(row)) > 0,
        later_quotations=corpus.count_repetitions(text, starts, corpus.citing_rows(row) if is_much_cited else ()),
        excerpt=_make_excerpt(sentences, int((starts < body).sum()), [is_argued, is_held], random),
    )


def _make_excerpt(
    sentences: list[str], header_count: int, wanted: list[np.ndarray], random: np.random.Generator
) -> Excerpt:
    """Return a few runs of sentences, often the header and the ending, and often one sentence of each `wanted` mask.

    Real judgments of a few lines are mostly bare orders. Without excerpts, the model would go by place alone in them.
    """
    count = len(sentences)
    firsts = random.integers(min(header_count, count - 1), count, random.integers(1, _MAX_EXCERPT_RUNS + 1))
    chosen = {index for first in firsts for index in range(first, min(first + random.integers(1, 3), count))}
    chosen.update(random.choice(np.flatnonzero(mask)) for mask in wanted if mask.any() and random.random() < 0.7)
    if random.random() < 0.8:
        chosen.update(range(header_count))
    if random.random() < 0.5:
        chosen.update(range(max(count - random.integers(1, 4), 0), count))
    indices = np.array(sorted(chosen))
    is_numbered, numbers = random.random() < 0.6, itertools.count(1)
    text, starts, ends = "", [], []
    for index in indices:
        words = sentences[index]
        if index < header_count or index - 1 not in chosen or index == header_count:
            text += "\n"
            if is_numbered and index >= header_count:
                words = f"{next(numbers)}. {words.lstrip('0123456789. ')}"
        starts.append(len(text))
        ends.append(len(text) + len(words))
        text += f"{words} "
    # The header's end is not always known.
    in_header = indices < header_count
    body = ends[in_header.sum() - 1] if in_header.any() and random.random() < 0.6 else 0
    return Excerpt(indices, describe(text, np.array(starts), np.array(ends), body))
