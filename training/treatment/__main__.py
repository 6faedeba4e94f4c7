"""Make the treatment model. docs/developers/models.md gives the steps, in order.

usage: python -m training.treatment WORK read INDIA US EXPERIMENT EXPERIMENT_TABLES SENTENCES
       python -m training.treatment WORK pretrain
       python -m training.treatment WORK train [--members 3] [--epochs 11] [--all]
       python -m training.treatment WORK choose BATCHES FIRST_NUMBER COUNT
       python -m training.treatment WORK answers BATCHES
       python -m training.treatment WORK compare

WORK is a folder for what one step leaves to the next. `train` writes WORK/weights.npz, and with `--all` it also trains
on the passages on which it is otherwise checked.
"""

import argparse
import gc
import pickle
import random
from pathlib import Path

import torch
from training.treatment.batches import BATCH_SIZE, choose_passages, read_answers, write_batches
from training.treatment.casetext import read_casetext
from training.treatment.comparison import compare_models
from training.treatment.labels import add_labels, find_labelled
from training.treatment.passages import read_passages
from training.treatment.set_aside import american_cases, indian_cases
from training.treatment.stages import describe_predictions, fine_tune, is_for_checking, pretrain, save_model
from training.treatment.vocabulary import choose_vocabulary, count_words

from legalsim.citator.network import TreatmentModel


def load_passages(work):
    """Return the passages that `read` left."""
    gc.disable()  # Collecting among millions of new objects takes longer than reading them.
    return pickle.loads((work / "passages.pickle").read_bytes())


def read(work, india, us, experiment, tables, sentences):
    """Read the passages of three collections, and Casetext's sentences."""
    passages = list(read_passages("india", india, indian_cases(india)))
    ordinary_words, set_aside = set(count_words(passages)), american_cases(tables)
    passages += [*read_passages("us", us, set_aside), *read_passages("flp", experiment, set_aside)]
    passages += read_casetext(sentences, ordinary_words)
    work.mkdir(parents=True, exist_ok=True)
    (work / "passages.pickle").write_bytes(pickle.dumps(passages))


def run_pretraining(work):
    """Choose the vocabulary, and train the network from which the others start."""
    passages = load_passages(work)
    vocabulary = {word: number for number, word in enumerate(choose_vocabulary(passages))}
    torch.save((vocabulary, pretrain(passages, vocabulary)), work / "pretrained.pt")


def split_examples(passages, vocabulary):
    """Return the labelled examples for training, and those for checking."""
    training, checking = [], []
    for passage, labels in find_labelled(passages):
        (checking if is_for_checking(passage) else training).extend(passage.labelled(labels, vocabulary))
    return training, checking


def train(work, members, epochs, uses_all):
    """Train the model on the labels, and print how it does on the passages for checking."""
    passages, (vocabulary, pretrained) = load_passages(work), torch.load(work / "pretrained.pt", weights_only=False)
    training, checking = split_examples(passages, vocabulary)
    labelled, weights = training + checking if uses_all else training, []
    for seed in range(members):
        weights.append(fine_tune(pretrained, labelled, passages, vocabulary, epochs, seed))
        save_model(work / "weights.npz", vocabulary, weights)
        if not uses_all:
            predictions = TreatmentModel(work / "weights.npz").predict([example for example, _ in checking])
            print(f"{len(weights)} networks, {len(labelled)} examples:", describe_predictions(checking, predictions))


def choose(work, batches, first_number, count):
    """Write batches of the unlabelled passages of which the last model is least sure."""
    passages = load_passages(work)
    labelled = {passage.candidate.sentence.words for passage, _ in find_labelled(passages)}
    passages = [one for one in passages if one.candidate.sentence.words not in labelled and one.corpus != "casetext"]
    model, rng = TreatmentModel(work / "weights.npz"), random.Random(first_number)
    write_batches(choose_passages(passages, model, count * BATCH_SIZE, rng), batches, first_number)


def answers(work, batches):
    """Add a labeller's answers to labels.tsv."""
    add_labels(read_answers(load_passages(work), batches))


def compare(work):
    """Print how a linear model and a fine-tuned encoder do beside the last model."""
    model = TreatmentModel(work / "weights.npz")
    compare_models(model, *split_examples(load_passages(work), model.vocabulary))


def parse_arguments():
    """Return the function of the step that is asked for, and its arguments."""
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("work", type=Path)
    commands = parser.add_subparsers(dest="step", required=True)
    steps = {"pretrain": run_pretraining} | {step.__name__: step for step in (read, train, choose, answers, compare)}
    parsers = {name: commands.add_parser(name) for name in steps}
    for name in ("india", "us", "experiment", "tables", "sentences"):
        parsers["read"].add_argument(name, type=Path)
    parsers["train"].add_argument("--members", type=int, default=3)
    parsers["train"].add_argument("--epochs", type=int, default=11)
    parsers["train"].add_argument("--all", action="store_true", dest="uses_all")
    parsers["answers"].add_argument("batches", type=Path)
    parsers["choose"].add_argument("batches", type=Path)
    parsers["choose"].add_argument("first_number", type=int)
    parsers["choose"].add_argument("count", type=int)
    arguments = vars(parser.parse_args())
    return steps[arguments.pop("step")], arguments


if __name__ == "__main__":
    step, arguments = parse_arguments()
    step(**arguments)
