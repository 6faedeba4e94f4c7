"""Train the models that find opinions and their sides, and write their weights into the package.

It takes about two minutes on one core. See docs/developers/models.md.
"""

import argparse
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from training.opinions.fitting import Choice, fit
from training.opinions.labelled import Labelled, read_labelled
from training.opinions.sides import side_examples
from training.opinions.starts import boundary_examples, heading_examples, labelled_headings

from legalsim.judgments.opinions.linear import WEIGHTS, Features, words_in

PENALTIES = {
    "boundary": (0.5, 0.3),
    "heading": (0.5, 0.5),
    "side": (1.5, 2.5),
    "leading": (1.0, 1.0),
    "separate": (1.0, 0.3),
    "dissent": (1.0, 0.3),
}
"""For each model, the penalty on the weights of its measures, and that on the weights of its words."""


def judges_names(judgments: Sequence[Labelled]) -> set[str]:
    """Return the words of the authors' names. A side must not be learned from who the judges are."""
    names = [heading.judges[0] for one in judgments for heading in labelled_headings(one)[1:] if heading.judges]
    return {word for name in names for word in words_in(name) if len(word) > 2} - {"the", "and", "case"}


def gather_examples(judgments: Sequence[Labelled], names: set[str]) -> dict[str, list[Choice]]:
    """Return the examples of each model."""
    examples = defaultdict(list)
    for judgment in judgments:
        examples["boundary"] += boundary_examples(judgment)
        for model, example in side_examples(judgment):
            examples[model].append(example)
    for half in (judgments[::2], judgments[1::2]):
        ids = {judgment.id for judgment in half}
        weights = fit([one for one in examples["boundary"] if one.case not in ids], names, *PENALTIES["boundary"])
        examples["heading"] += [example for judgment in half for example in heading_examples(judgment, weights)]
    return examples


def write_weights(models: dict[str, Features]) -> None:
    """Write each model's weights into the package."""
    arrays = {}
    for model, weights in models.items():
        arrays[f"{model}_names"] = np.array(list(weights))
        arrays[f"{model}_weights"] = np.array(list(weights.values()), np.float16)
    np.savez_compressed(WEIGHTS, **arrays)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("collection", type=Path, help="a collection of the whole Indian corpus")
    labelled = read_labelled(parser.parse_args().collection)
    left_out = judges_names(labelled)
    by_model = gather_examples(labelled, left_out)
    write_weights({model: fit(by_model[model], left_out, *PENALTIES[model]) for model in by_model})
