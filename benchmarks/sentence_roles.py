"""How well the sentences of judgments that the model never saw get their roles, and what that costs.

usage: python -m benchmarks.sentence_roles annotated FILE [--part "set aside"]
       python -m benchmarks.sentence_roles model-labelled COLLECTION
       python -m benchmarks.sentence_roles quoted COLLECTION --qrels FILE
       python -m benchmarks.sentence_roles speed COLLECTION [--every 100]

`annotated` reads the raw texts of rhetorical-roles.jsonl.xz as a build does. Each of the annotators' sentences gets
the role that the product gives to most of its characters. `model-labelled` scores the product's own sentences in the
passages of a collection that were labelled and set aside. `quoted` asks whether later courts quote the sentence with
the highest holding score, in the much cited answers of the qrels that training left out. `speed` times every 100th
judgment of a collection.
"""

import argparse
import time
from pathlib import Path

import numpy as np
from sklearn.metrics import classification_report
from training.roles.annotated import SET_ASIDE, TUNING, read_annotated, role_shares
from training.roles.corpus import Corpus
from training.roles.model_labelled import read_model_labelled

from legalsim import Library
from legalsim.judgments.headers.reading import body_start
from legalsim.judgments.roles import Role, label_sentences
from legalsim.judgments.roles.sentences import ROLES
from legalsim.jurisdictions.india.jurisdiction import INDIA
from legalsim.text.clean import clean
from legalsim_plugin.authorities.authority import authorities_of

MIN_CITING = 8  # judgments
MAX_CASES = 150


def report_roles(expected, found, is_confident):
    """Print each role's precision, recall and F1, and how often a confident claim about the speaker is right."""
    names = [role.value for role in ROLES]
    print(
        classification_report(expected, found, labels=range(len(ROLES)), target_names=names, digits=3, zero_division=0)
    )
    is_decided = np.isin(expected, [ROLES.index(Role.HOLDING), ROLES.index(Role.ORDER)])
    for role in (Role.ARGUMENT, Role.LOWER_COURT):
        is_claimed, is_true = is_confident & (found == ROLES.index(role)), expected == ROLES.index(role)
        right, costly = (is_claimed & is_true).sum(), (is_claimed & is_decided).sum()
        print(
            f"confidently {role}: {is_claimed.sum()}, of which {right} are among the {is_true.sum()} true ones,"
            f" and {costly} among the {is_decided.sum()} of holdings and orders"
        )


def score_annotated(path, part):
    """Print the scores on one part of the annotated judgments."""
    rows, judgments = [], read_annotated(path, part)
    for judgment in judgments:
        sentences = label_sentences(clean(judgment.text, INDIA), body_start(judgment.text, INDIA))
        starts, ends, expected = judgment.sentences.T
        labelled = np.column_stack([sentences.starts, sentences.ends, sentences.role_numbers])
        is_confident = sentences.is_confident[list(map(sentences.index_at, (starts + ends) // 2))]
        rows.append((expected, role_shares(labelled, starts, ends).argmax(axis=1), is_confident))
    print(f"{len(judgments)} judgments")
    report_roles(*map(np.concatenate, zip(*rows, strict=True)))


def score_model_labelled(collection):
    """Print the scores of roles and quotations in the model-labelled passages that were set aside."""
    snapshot, rows = Library(collection).snapshot(), []
    for labelled in read_model_labelled(snapshot.jurisdiction.name):
        if not labelled.is_for_training:
            judgment = authorities_of(snapshot).judgment(snapshot.cases.row_of(labelled.id))
            parts = snapshot.jurisdiction.readers.read_parts(judgment.cleaned_text, judgment.layout.body)
            sentences = parts.sentences
            shares = role_shares(labelled.passages, sentences.starts, sentences.ends)
            is_quoted = labelled.quoted_shares(sentences.starts, sentences.ends) > 0.5
            columns = shares.argmax(axis=1), sentences.role_numbers, sentences.is_confident
            rows.append([column[shares.any(axis=1)] for column in (*columns, is_quoted, sentences.is_quotation)])
    *of_roles, is_quoted, is_found = map(np.concatenate, zip(*rows, strict=True))
    print(f"{len(rows)} judgments")
    report_roles(*of_roles)
    print(
        f"quotations: {is_found.sum()} found, of which {(is_found & is_quoted).sum()} are among the {is_quoted.sum()}"
    )


def score_quoted(collection, qrels):
    """Print how often a later court quotes a case's best sentence, its longest one of reasoning, and any of those."""
    corpus, found = Corpus(collection), []
    answers = {line.split()[2] for line in qrels.read_text("utf-8").splitlines()}
    rows = [row for row in corpus.rows if corpus.ids[row] in answers and len(corpus.citing_rows(row)) >= MIN_CITING]
    for row in rows[:MAX_CASES]:
        judgment = corpus.judgment(row)
        sentences = label_sentences(judgment.cleaned_text, judgment.layout.body)
        is_quoted = corpus.count_repetitions(judgment.cleaned_text, sentences.starts, corpus.citing_rows(row)) > 0
        is_reasoning = sentences.has_role(Role.ANALYSIS, Role.HOLDING) & ~sentences.is_quotation
        if is_quoted[is_reasoning].any():
            best, longest = (
                sentences.holding_scores.argmax(),
                ((sentences.ends - sentences.starts) * is_reasoning).argmax(),
            )
            found.append((is_quoted[best], is_quoted[longest], is_quoted[is_reasoning].mean()))
    print(len(found), "cases. Quoted: the best {:.2f}, the longest {:.2f}, any {:.2f}".format(*np.mean(found, axis=0)))


def measure_speed(collection, every):
    """Print the processor time and the storage that all of a collection's judgments would take."""
    snapshot = Library(collection).snapshot()
    judgments = map(authorities_of(snapshot).judgment, range(0, len(snapshot.cases), every))
    texts = [(judgment.cleaned_text, judgment.layout.body) for judgment in judgments]
    label_sentences(*texts[0])
    start = time.process_time()
    size = sum(len(label_sentences(text, body).stored()) for text, body in texts)
    seconds, length = time.process_time() - start, sum(len(text) for text, _ in texts)
    print(f"{length * every / 1e6:.0f} MB of text: {seconds * every:.0f} s, and {size * every / 1e6:.0f} MB stored")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("measure", choices=["annotated", "model-labelled", "quoted", "speed"])
    parser.add_argument("path", type=Path)
    parser.add_argument("--part", choices=[SET_ASIDE, TUNING], default=SET_ASIDE)
    parser.add_argument("--qrels", type=Path)
    parser.add_argument("--every", type=int, default=100)
    arguments = parser.parse_args()
    if arguments.measure == "annotated":
        score_annotated(arguments.path, arguments.part)
    elif arguments.measure == "model-labelled":
        score_model_labelled(arguments.path)
    elif arguments.measure == "quoted":
        score_quoted(arguments.path, arguments.qrels)
    else:
        measure_speed(arguments.path, arguments.every)
