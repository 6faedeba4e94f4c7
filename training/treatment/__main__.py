"""Make the treatment model and the evidence model. docs/developers/models.md gives the steps, in order.

usage: python -m training.treatment WORK read INDIA US EXPERIMENT EXPERIMENT_TABLES SENTENCES
       python -m training.treatment WORK pretrain
       python -m training.treatment WORK train FOLD [--epochs 8]
       python -m training.treatment WORK combine
       python -m training.treatment WORK predict
       python -m training.treatment WORK weigh
       python -m training.treatment WORK finish
       python -m training.treatment WORK choose BATCHES FIRST_NUMBER COUNT
       python -m training.treatment WORK choose-cases BATCHES FIRST_NUMBER COUNT
       python -m training.treatment WORK answers BATCHES [--hard]
       python -m training.treatment WORK compare

WORK is a folder for what one step leaves to the next. `finish` writes WORK/weights.npz, and `weigh` writes
WORK/evidence_weights.npz.
"""

import argparse
import gc
import pickle
import random
from itertools import chain
from pathlib import Path

import torch
from training.treatment import case_labels
from training.treatment.batches import BATCH_SIZE, choose_passages, read_answers, write_batches
from training.treatment.casetext import read_casetext
from training.treatment.comparison import compare_models
from training.treatment.evidence import collect_examples, find_treated_cases, judge_again, train_evidence_model
from training.treatment.labels import HARD_PATH, PATH, add_labels, find_labelled
from training.treatment.passages import read_passages
from training.treatment.set_aside import american_cases, indian_cases
from training.treatment.stages import (
    FOLDS,
    describe_predictions,
    fine_tune,
    finish_networks,
    fold_of,
    learn_plain_sentences,
    predict_unseen,
    pretrain,
    save_model,
)
from training.treatment.vocabulary import choose_vocabulary, count_words
from training.treatment.weak_labels import find_weakly_labelled
from training.treatment.written_examples import phrases_with_fillers

from legalsim.citator.network import Networks, TreatmentModel
from legalsim.citator.treatment_words import Strength
from legalsim_plugin.collection.snapshot import open_snapshot


def load(work, name):
    """Return what an earlier step left under a name."""
    return pickle.loads((work / f"{name}.pickle").read_bytes())


def save(work, name, value):
    """Leave a value for a later step."""
    work.mkdir(parents=True, exist_ok=True)
    (work / f"{name}.pickle").write_bytes(pickle.dumps(value))


def load_passages(work):
    """Return the passages that may be labelled and trained on."""
    return [passage for passage in load(work, "passages") if not passage.is_set_aside]


def read(work, india, us, experiment, tables, sentences):
    """Read the passages of three collections, and Casetext's sentences."""
    american = american_cases(tables)
    corpora = {"india": (india, indian_cases(india)), "us": (us, american), "flp": (experiment, american)}
    passages = [passage for name, corpus in corpora.items() for passage in read_passages(name, *corpus)]
    passages += read_casetext(sentences, set(count_words([one for one in passages if one.corpus == "india"])))
    save(work, "corpora", corpora)
    save(work, "passages", passages)


def run_pretraining(work):
    """Choose the vocabulary, and train the network from which the others start."""
    passages = load_passages(work)
    vocabulary = {word: number for number, word in enumerate(choose_vocabulary(passages))}
    phrases = phrases_with_fillers([passage.candidate for passage in passages])
    labelled, weak = {passage.candidate.sentence.words for passage, _ in find_labelled(passages)}, []
    for name, (collection, _) in load(work, "corpora").items():
        own = [one for one in passages if one.corpus == name and one.candidate.sentence.words not in labelled]
        weak += find_weakly_labelled(open_snapshot(collection), own)
    torch.save((vocabulary, phrases, pretrain(weak, phrases, vocabulary)), work / "pretrained.pt")


def split_examples(labelled, vocabulary, fold):
    """Return the examples of some labelled passages that one network learns, and those that it does not."""
    training, checking = [], []
    for passage, labels in labelled:
        (checking if fold_of(passage) == fold else training).extend(passage.labelled(labels, vocabulary))
    return training, checking


def train(work, fold, epochs):
    """Train the network of one fold, and print how it does on the passages that it has not learned."""
    vocabulary, phrases, pretrained = torch.load(work / "pretrained.pt", weights_only=False)
    training, checking = split_examples(find_labelled(load_passages(work)), vocabulary, fold)
    weights = fine_tune(pretrained, training, phrases, vocabulary, epochs, fold)
    network = Networks({name: array[None] for name, array in weights.items()})
    predictions = network.predict([example for example, _ in checking])
    save(work, f"network-{fold}", (vocabulary, weights, checking, predictions))
    print(f"{len(training)} examples:", describe_predictions(checking, predictions))


def combine(work):
    """Write the networks of all the folds as one model, and print their figures together."""
    folds = [load(work, f"network-{fold}") for fold in range(FOLDS)]
    vocabularies, networks, checking, predictions = zip(*folds, strict=True)
    save_model(work / "folds.npz", vocabularies[0], networks)
    print(describe_predictions(list(chain(*checking)), list(chain(*predictions))))


def predict(work):
    """Judge the three collections again, each passage by the network that did not learn it."""
    model, passages, tables = TreatmentModel(work / "folds.npz"), load(work, "passages"), {}
    for name, (collection, _) in load(work, "corpora").items():
        own = [one for one in passages if one.corpus == name and one.candidate.strength is not Strength.POSITIVE]
        tables[name] = judge_again(open_snapshot(collection), own, predict_unseen(model, own))
    save(work, "statements", tables)


def load_treated_cases(work):
    """Return the cases about which `predict` found something negative."""
    tables = load(work, "statements")
    return [
        case
        for name, (collection, set_aside) in load(work, "corpora").items()
        for case in find_treated_cases(name, open_snapshot(collection), tables[name], set_aside)
    ]


def weigh(work):
    """Train the evidence model, and print how it does on the cases that it has not learned."""
    examples = collect_examples(load_treated_cases(work), case_labels.read_case_labels())
    train_evidence_model(examples, work / "evidence_weights.npz")


def finish(work):
    """Write the model whose networks have gone on to learn every label."""
    vocabulary, phrases, _ = torch.load(work / "pretrained.pt", weights_only=False)
    passages = find_labelled(load_passages(work), (PATH, HARD_PATH))
    labelled = [pair for passage, labels in passages for pair in passage.labelled(labels, vocabulary)]
    folds = [load(work, f"network-{fold}")[1] for fold in range(FOLDS)]
    networks = list(finish_networks(folds, labelled, phrases, vocabulary))
    save_model(work / "weights.npz", vocabulary, list(learn_plain_sentences(networks, labelled, vocabulary)))


def choose(work, batches, first_number, count):
    """Write batches of the unlabelled passages of which the last model is least sure."""
    passages = load_passages(work)
    labelled = {passage.candidate.sentence.words for passage, _ in find_labelled(passages, (PATH, HARD_PATH))}
    passages = [one for one in passages if one.candidate.sentence.words not in labelled and one.corpus != "casetext"]
    model, rng = TreatmentModel(work / "weights.npz"), random.Random(first_number)
    write_batches(choose_passages(passages, model, count * BATCH_SIZE, rng), batches, first_number)


def choose_cases(work, batches, first_number, count):
    """Write batches of unlabelled cases, drawn at random."""
    labels = case_labels.read_case_labels()
    cases = [
        (corpus, treated, findings)
        for corpus, treated, _, findings in load_treated_cases(work)
        if (corpus, treated.key) not in labels
    ]
    random.Random(first_number).shuffle(cases)
    case_labels.write_case_batches(cases[: count * case_labels.BATCH_SIZE], batches, first_number)


def answers(work, batches, hard):
    """Add a labeller's answers to labels.tsv or else hard_labels.tsv, and to case_labels.tsv."""
    add_labels(read_answers(load_passages(work), batches), HARD_PATH if hard else PATH)
    case_labels.add_case_answers(batches)


def compare(work):
    """Print how a linear model and a fine-tuned encoder do beside the first network of the last model."""
    model, labelled = TreatmentModel(work / "folds.npz"), find_labelled(load_passages(work))
    compare_models(model, *split_examples(labelled, model.vocabulary, 0))


def parse_arguments():
    """Return the function of the step that is asked for, and its arguments."""
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("work", type=Path)
    commands = parser.add_subparsers(dest="step", required=True)
    steps = {step.__name__: step for step in (read, train, combine, predict, weigh, finish, choose, answers, compare)}
    steps |= {"pretrain": run_pretraining, "choose-cases": choose_cases}
    parsers = {name: commands.add_parser(name) for name in steps}
    for name in ("india", "us", "experiment", "tables", "sentences"):
        parsers["read"].add_argument(name, type=Path)
    parsers["train"].add_argument("fold", type=int, choices=range(FOLDS))
    parsers["train"].add_argument("--epochs", type=int, default=8)
    parsers["answers"].add_argument("batches", type=Path)
    parsers["answers"].add_argument("--hard", action="store_true")
    for name in ("choose", "choose-cases"):
        parsers[name].add_argument("batches", type=Path)
        parsers[name].add_argument("first_number", type=int)
        parsers[name].add_argument("count", type=int)
    arguments = vars(parser.parse_args())
    return steps[arguments.pop("step")], arguments


if __name__ == "__main__":
    gc.disable()  # Collecting among millions of passages takes longer than reading them.
    step, arguments = parse_arguments()
    step(**arguments)
