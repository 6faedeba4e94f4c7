"""The candidates that the treatment model is given, and its numpy network against the one that is trained."""

import random

import numpy as np
import pytest

from legalsim.citations.linking.case_references import CaseReferences
from legalsim.citator import kinds
from legalsim.citator.candidates import find_candidates
from legalsim.citator.features import SETTING_COUNT, describe_cited_cases, make_examples
from legalsim.citator.network import Batch, Networks, Prediction, Speaker, Verdict, treatment_model
from legalsim.citator.readings import read_candidate
from legalsim.jurisdictions.india.jurisdiction import INDIA

A, B = "Anand Mills v. Bose, (1980) 2 SCC 10", "Bharucha Traders v. Kale, (1990) 1 SCC 5"
FILLER = "The facts need no repeating here. "


def candidates_of(reader, text):
    mentions = reader.read(text, with_treatment=False).cases
    return mentions, find_candidates(text, CaseReferences(text, mentions, INDIA))


@pytest.mark.parametrize(
    ("text", "named"),
    [
        (f"{A} is overruled.", "A"),
        (f"We have read {A}. {FILLER * 200}Anand Mills is no longer good law.", "A"),
        (f"We have read {A}. {FILLER * 30}The view of the two-Judge Bench is overruled.", "A"),
        (f"We have read {A} and {B}. {FILLER * 3}We are unable to agree with those decisions.", "AB"),
        (f"The following decisions are overruled.\n\n{A}; {B}.", "AB"),
        (f"We have read {A}. {FILLER * 200}The objection is overruled.", ""),
        (f"We cannot agree with {A}.", "A"),
        (f"We have read {A}. {FILLER * 200}The Ana-nd case is overruled.", "A"),
        (f"We have read {A}. {FILLER * 30}In {B} it was said that this judgment is per incuriam.", "AB"),
        (f"We have read {A}. The witness was wrong.", ""),
    ],
)
def test_a_candidate_has_the_cases_that_its_sentence_may_mean(reader, text, named):
    mentions, candidates = candidates_of(reader, text)
    places = {place for candidate in candidates for places in candidate.lists for place in places}
    assert "".join(sorted({mentions[place].first[0] for place in places})) == named


def test_a_name_in_the_plural_means_each_case_that_has_it(reader):
    other = "Cedar v. Anand Mills, (1981) 2 SCC 90"
    _, [candidate] = candidates_of(reader, f"See {A}. See {B}. See {other}. The Anand Mills cases are overruled.")
    assert candidate.sentence.lists == [[0, 2]]


@pytest.fixture(scope="module")
def examples(reader):
    pieces, chance, examples = [A, B, *"is overruled we follow that decision in , . not".split()], random.Random(0), []
    while len(examples) < 80:
        mentions, candidates = candidates_of(reader, " ".join(chance.choices(pieces, k=chance.randint(2, 40))))
        cases = describe_cited_cases(mentions, (), INDIA.apex)
        setting = np.array(chance.choices([0, 1], k=SETTING_COUNT), np.float32)
        for candidate in candidates:
            examples += make_examples(candidate, cases, setting, treatment_model().vocabulary)
    return examples


def test_a_prediction_does_not_depend_on_the_other_examples(examples):
    together = treatment_model().predict(examples)
    for example, prediction in list(zip(examples, together, strict=True))[::8]:
        [alone] = treatment_model().predict([example])
        assert alone.verdicts == pytest.approx(prediction.verdicts, abs=1e-4)
        assert alone.agents == pytest.approx(prediction.agents, abs=1e-4)


def test_the_numpy_network_is_the_one_that_is_trained(examples):
    import torch
    from training.treatment.torch_network import WIDTH, TorchNetwork

    torch.manual_seed(0)
    trained = TorchNetwork(torch.randn(len(treatment_model().vocabulary), WIDTH).numpy()).eval()
    with torch.no_grad():
        for head in (trained.summary, trained.verdicts, trained.query):
            head.weight *= 5  # so that the probabilities are far from even
        verdicts, agents, flags = trained(Batch.of(examples))
    twice = {name: np.stack([array, array]) for name, array in TorchNetwork.restored(trained.export()).export().items()}
    for row, prediction in enumerate(Networks(twice).predict(examples)):
        columns = [*range(len(Speaker)), *(len(Speaker) + examples[row].positions)]
        assert prediction.verdicts == pytest.approx(verdicts[row].softmax(0).numpy(), abs=3e-3)
        assert prediction.agents == pytest.approx(agents[row, columns].softmax(0).numpy(), abs=3e-3)
        assert prediction[2:] == pytest.approx(flags[row].sigmoid().tolist(), abs=3e-3)


@pytest.mark.parametrize(
    ("sentence", "weights"),
    [
        ("Whatever was there assumed about interest is bad law, and overruled.", [kinds.INDIRECT]),
        ("What the High Court assumed about interest is bad law, and overruled.", []),
        ("The objection is overruled.", []),
    ],
)
def test_a_plain_overruling_of_something_unnamed_is_a_caution_even_if_the_model_sees_nothing(reader, sentence, weights):
    _, [candidate] = candidates_of(reader, f"We have read {A}. {sentence}")
    nothing = Prediction(np.eye(len(Verdict))[Verdict.NONE], np.eye(len(Speaker) + 1)[Speaker.THE_WRITER], 0, 0)
    assert [reading.weight for reading in read_candidate(candidate, {0: nothing}, INDIA).values()] == weights
