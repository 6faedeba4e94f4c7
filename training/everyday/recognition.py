"""Training the logistic regression that tells everyday words from a court's sentences and a lawyer's keywords."""

import random
from collections.abc import Sequence

import numpy as np
from sklearn.feature_extraction.text import CountVectorizer
from sklearn.linear_model import LogisticRegression
from training.everyday.questions import Question
from training.everyday.translation import as_lines
from training.ranker.typed import propositions

from legalsim.analysis import ANALYSER
from legalsim.everyday.model import SHORT_TEXT_WORDS
from legalsim_plugin.collection.snapshot import Snapshot

_JUDGMENTS_READ = 2000  # of each collection
_SPAN_WORDS = (5, 14)
_MIN_TEXTS_WITH_A_WORD = 3


def lawyers_texts(collections: Sequence[Snapshot], questions: Sequence[Question]) -> list[str]:
    """Return texts that are not in everyday words: statements of law, parts of those, titles, and terms of art."""
    chance, texts = random.Random(0), [" ".join(question.phrases) for question in questions[::2]]
    for snapshot in collections:
        for row in chance.sample(range(len(snapshot.cases)), min(_JUDGMENTS_READ, len(snapshot.cases))):
            texts.append(snapshot.case(row).label)
            for statement in propositions(snapshot, row):
                words = statement.text.split()
                start = chance.randrange(len(words))
                texts += [statement.text, " ".join(words[start : start + chance.randint(*_SPAN_WORDS)])]
    return texts


def _short_spans(texts: Sequence[str]) -> list[str]:
    """Return a few neighbouring words from each text, twice over."""
    chance, spans = random.Random(0), []
    for words in [text.split() for text in texts] * 2:
        length = chance.choice(SHORT_TEXT_WORDS)
        start = chance.randrange(max(1, len(words) - length + 1))
        spans.append(" ".join(words[start : start + length]))
    return spans


def train_recognition(everyday: Sequence[str], others: Sequence[str]) -> dict[str, np.ndarray]:
    """Return the arrays with which `EverydayModel.is_everyday` works."""
    texts = [*everyday, *others]
    labels = [1] * len(everyday) + [0] * len(others)
    vectoriser = CountVectorizer(analyzer=ANALYSER.words, binary=True, min_df=_MIN_TEXTS_WITH_A_WORD).fit(texts)
    arrays = {"words": as_lines(vectoriser.get_feature_names_out().tolist())}
    for length, examples, answers in (("long", texts, labels), ("short", _short_spans(texts), labels * 2)):
        model = LogisticRegression(C=2, max_iter=500).fit(vectoriser.transform(examples), answers)
        arrays[f"{length}_weights"], arrays[f"{length}_bias"] = model.coef_[0].astype(np.float32), model.intercept_
    return arrays
