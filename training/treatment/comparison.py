"""Two other models of whether a court treats a case negatively: a linear one, and a fine-tuned pretrained encoder."""

import random
import time

import numpy as np
import torch
from sklearn.feature_extraction import FeatureHasher
from sklearn.linear_model import LogisticRegression
from training.treatment.stages import describe_ranking, is_negative
from training.treatment.torch_network import batches_of
from training.treatment.vocabulary import ENCODER

from legalsim.citator.features import Example, Fact
from legalsim.citator.network import FIRST_NEGATIVE, Speaker, TreatmentModel, Verdict

NEAR = 8  # tokens on each side of the subject
ENCODER_EPOCHS, ENCODER_RATE, ENCODER_BATCH_SIZE = 1, 1.5e-4, 24
CONTEXT_KEPT = 20  # tokens before the sentence, or before the subject if that is earlier


def words_of(example: Example, vocabulary: list[str]) -> list[str]:
    """Return an example's words, with "@" for the subject and "#" for each other case."""
    words = [vocabulary[number].strip("<>") for number in example.words]
    for position, facts in zip(example.positions, example.facts, strict=True):
        words[position] = "@" if facts[Fact.IS_SUBJECT] else "#"
    return words


def linear_features(example: Example, vocabulary: list[str]) -> set[str]:
    """Return the n-grams of an example, marked by their side of the subject and by what stands between."""
    words, subject = words_of(example, vocabulary), example.positions[example.subject]
    features = {f"fact {index}" for index in np.flatnonzero(example.facts[example.subject])}
    features |= {f"setting {index}" for index in np.flatnonzero(example.setting)}
    for index, segment in enumerate(example.segments // 2):
        is_parted = "#" in words[min(index, subject) : max(index, subject)]
        place = f"{segment} {example.segments[subject] // 2} {index > subject} {is_parted}"
        for gram in (" ".join(words[index : index + length]) for length in (1, 2, 3)):
            features |= {f"{segment} {gram}", f"{place} {gram}"}
            if abs(index - subject) <= NEAR:
                features.add(f"near {index > subject} {gram}")
    return features


def train_linear(labelled: list, vocabulary: list[str]):
    """Return the function that gives a logistic regression's probability for each of some examples."""

    def matrix(examples):
        hasher = FeatureHasher(1 << 20, input_type="string", alternate_sign=False)
        return hasher.transform(linear_features(example, vocabulary) for example in examples)

    examples, labels = zip(*labelled, strict=True)
    model = LogisticRegression(C=0.2, solver="liblinear", dual=True).fit(
        matrix(examples), list(map(is_negative, labels))
    )
    return lambda examples: model.predict_proba(matrix(examples))[:, 1]


def train_encoder(labelled: list, vocabulary: list[str]):
    """Return the same for the encoder. It learns the verdicts, and one more class for what no court says."""
    from transformers import AutoModel, AutoTokenizer  # It takes seconds to import.

    torch.manual_seed(0)
    tokenizer, encoder, rng = (
        AutoTokenizer.from_pretrained(ENCODER),
        AutoModel.from_pretrained(ENCODER),
        random.Random(0),
    )
    encoder.embeddings.requires_grad_(False)
    head, subject_token = torch.nn.Linear(encoder.config.hidden_size, len(Verdict) + 1), tokenizer.vocab["@"]

    def logits(examples):
        contexts, sentences = [], []
        for example in examples:
            words, first = words_of(example, vocabulary), int((example.segments // 2 == 0).sum())
            contexts.append(
                " ".join(words[max(0, min(first, example.positions[example.subject]) - CONTEXT_KEPT) : first])
            )
            sentences.append(" ".join(words[first:]))
        batch = tokenizer(contexts, sentences, padding=True, return_tensors="pt")
        with torch.autocast("cpu", torch.bfloat16):
            states = encoder(**batch).last_hidden_state
        is_subject = (batch["input_ids"] == subject_token)[..., None]
        return head((states.float() * is_subject).sum(1) / is_subject.sum(1))

    batches = [batch for _ in range(ENCODER_EPOCHS) for batch in batches_of(labelled, rng, ENCODER_BATCH_SIZE)]
    optimiser = torch.optim.AdamW([*encoder.encoder.parameters(), *head.parameters()], ENCODER_RATE, fused=True)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, [ENCODER_RATE], len(batches), pct_start=0.1)
    for examples, labels in (zip(*batch, strict=True) for batch in batches):
        classes = [len(Verdict) if label.agent == Speaker.NO_COURT else int(label.verdict) for label in labels]
        optimiser.zero_grad()
        torch.nn.functional.cross_entropy(logits(examples), torch.tensor(classes)).backward()
        optimiser.step()
        schedule.step()

    @torch.no_grad()
    def predict(examples):
        starts = range(0, len(examples), ENCODER_BATCH_SIZE)
        scores = torch.cat([logits(examples[start : start + ENCODER_BATCH_SIZE]) for start in starts])
        return scores.softmax(1)[:, FIRST_NEGATIVE : len(Verdict)].sum(1).numpy()

    return predict


def compare_models(model: TreatmentModel, training: list, checking: list) -> None:
    """Print each model's ranking of the examples for checking, and its processor time for one."""
    checking, vocabulary = sorted(checking, key=lambda pair: len(pair[0].words)), list(model.vocabulary)

    def recurrent(examples):
        return np.array([prediction.negative for prediction in model.network(0).predict(examples)])

    def measure(name, predict):
        start = time.process_time()
        probabilities = predict([example for example, _ in checking])
        milliseconds = 1000 * (time.process_time() - start) / len(checking)
        print(f"{name}, {milliseconds:.1f} ms an example: {describe_ranking(checking, probabilities)}", flush=True)
        return probabilities

    own = measure("recurrent", recurrent)
    for name, train in (("linear", train_linear), ("encoder", train_encoder)):
        other = measure(name, train(training, vocabulary))
        print(f"    averaged with the recurrent model: {describe_ranking(checking, (own + other) / 2)}", flush=True)
