"""The time of the support check on a draft with 30 propositions, beside a bare model's in the same run.

usage: python benchmarks/support_speed.py FULL

The draft cites cases of the whole corpus for 15 true claims and 15 opposite ones. The peer is
cross-encoder/nli-deberta-v3-small, run by transformers with its defaults on eight passages for each claim. It is
charged nothing for finding them. Neither side is charged for loading its model. The two take turns on each third of
the draft, and the times are processor times. The memory is the process's peak before the peer is loaded.
"""

import resource
import sys
import time

import torch
from transformers import AutoModelForSequenceClassification, AutoTokenizer

from legalsim import Library
from legalsim_plugin.authorities.by_reference import case_lookup_of
from legalsim_plugin.check.support.model import load_model
from legalsim_plugin.check.support.passages import CasePassages
from legalsim_plugin.citator.citator import citator_of
from legalsim_plugin.collection.known_terms import known_terms_of
from support_claims import read_labels

PEER = "cross-encoder/nli-deberta-v3-small"
PEER_PASSAGES = 8
OF_EACH_KIND = 15
TURNS = 3


def choose_claims():
    """Return true and opposite claims about best-known cases, with one claim for each case."""
    by_case = {}
    for claim in read_labels("tuning"):
        if (
            claim.collection != "us"
            and claim.group != "cited-only"
            and claim.kind == ("true", "opposite")[len(by_case) % 2]
        ):
            by_case.setdefault(claim.case, claim)
    return sorted(by_case.values(), key=lambda claim: claim.group)[: 2 * OF_EACH_KIND]


def seconds_of(work, *arguments):
    """Return the processor time that a call takes, and its result."""
    start = time.process_time()
    result = work(*arguments)
    return time.process_time() - start, result


def main(collection):
    """Print the times, and their ratio."""
    library, claims = Library(collection), choose_claims()
    snapshot = library.snapshot()
    cases = [case_lookup_of(snapshot).find(claim.case) for claim in claims]
    sentences = [
        f"In {', '.join([case.title, *case.citations[:1]])}, this Court held that {claim.claim}."
        for case, claim in zip(cases, claims, strict=True)
    ]
    print(f"loading the model: {seconds_of(load_model)[0]:.1f} s")
    library.check(sentences[0], support=False)
    ours = theirs = compared = 0
    for turn in range(TURNS):
        seconds, review = seconds_of(library.check, "\n\n".join(["The appeal must succeed.", *sentences[turn::TURNS]]))
        ours += seconds
        compared += sum(check.what == "support" for authority in review.authorities for check in authority.checks)
        if not turn:
            print(f"peak memory: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss >> 10} MB")
            tokenizer, peer = (
                AutoTokenizer.from_pretrained(PEER),
                AutoModelForSequenceClassification.from_pretrained(PEER),
            )
        for case, claim in zip(cases[turn::TURNS], claims[turn::TURNS], strict=True):
            retrieved = CasePassages(case, known_terms_of(snapshot), citator_of(snapshot)).retrieve(claim.statement)
            premises = [candidate.evidence.words for candidate in retrieved.candidates[:PEER_PASSAGES]]
            inputs = tokenizer(
                premises, [claim.statement] * len(premises), padding=True, truncation=True, return_tensors="pt"
            )
            with torch.inference_mode():
                theirs += seconds_of(peer, inputs["input_ids"], inputs["attention_mask"])[0]
    print(f"{compared} propositions: the whole check {ours:.1f} s, the peer {theirs:.1f} s, ratio {ours / theirs:.2f}")


if __name__ == "__main__":
    main(*sys.argv[1:])
