"""Train the model of everyday words, write its weights into the package, and measure it on the questions set aside.

It takes about a minute on one core. See docs/developers/models.md.
"""

import argparse
from pathlib import Path

import numpy as np
from training.everyday.questions import read_questions
from training.everyday.recognition import lawyers_texts, train_recognition
from training.everyday.translation import train_translation

from legalsim.analysis import terms
from legalsim.everyday.model import WEIGHTS, EverydayModel
from legalsim_plugin.collection.snapshot import open_snapshot

_ONE_TEXT_SET_ASIDE_IN = 10


def main(collections: list[Path]) -> None:
    """Train and write the model. The collections supply statements of law, as examples of what is not everyday."""
    questions = read_questions()
    learned = [question for question in questions if not question.is_set_aside]
    others = lawyers_texts([open_snapshot(collection) for collection in collections], learned)
    others_set_aside = others[::_ONE_TEXT_SET_ASIDE_IN]
    del others[::_ONE_TEXT_SET_ASIDE_IN]
    arrays = train_translation(learned) | train_recognition([question.text for question in learned], others)
    np.savez_compressed(WEIGHTS, **arrays)

    model, set_aside = EverydayModel(arrays), [question for question in questions if question.is_set_aside]
    hits = [
        any(terms(term.phrase) in map(terms, one.phrases) for term in model.terms_of_art(one.text, one.jurisdiction, 5))
        for one in set_aside
    ]
    print(f"Of {len(set_aside)} questions set aside, {np.mean(hits):.0%} have one of their terms among the best five.")
    print(
        f"Taken for everyday words: {np.mean([model.is_everyday(one.text) for one in set_aside]):.1%} of them,", end=" "
    )
    print(f"and {np.mean(list(map(model.is_everyday, others_set_aside))):.1%} of {len(others_set_aside)} other texts.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("collections", type=Path, nargs="+")
    main(parser.parse_args().collections)
