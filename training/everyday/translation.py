"""Training the vectors of terms and phrases, so that a question's terms add up to a vector near its terms of art."""

from collections import Counter, defaultdict
from collections.abc import Sequence

import numpy as np
import torch
from torch.nn.functional import normalize
from torch.nn.utils.rnn import pad_sequence
from training.everyday.pretrained import encode, spellings_of_terms
from training.everyday.questions import Question

from legalsim.analysis import ANALYSER
from legalsim.everyday.model import SHARPNESS

_WIDTH = 128
_EPOCHS = 6
_BATCH = 512
_DROPPED_TERMS = 0.2  # the share of a question's terms that each step hides
_LATER_PHRASE_DISCOUNT = 0.3  # for each place after the first
_BIAS_OF_ANOTHER_JURISDICTION = -3.0  # for a phrase that only the other's questions have
_INT8_MAX = 127


def as_lines(strings: Sequence[str]) -> np.ndarray:
    """Return some strings as the bytes of one line for each."""
    return np.frombuffer("\n".join(strings).encode(), np.uint8)


def _key(phrase: str) -> str:
    return " ".join(ANALYSER.terms(phrase))


def _usual_spellings(questions: Sequence[Question]) -> dict[str, str]:
    """Return the usual spelling of each phrase, by its terms."""
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for question in questions:
        for phrase in question.phrases:
            counts[_key(phrase)][phrase] += 1
    return {key: counts[key].most_common(1)[0][0] for key in sorted(counts) if key}


def _starting_vectors(words: Sequence[str], phrases: Sequence[str]) -> tuple[torch.Tensor, torch.Tensor]:
    """Return the main components of the pretrained vectors. The words' first row is zero, and is for padding."""
    of_words, of_phrases = (torch.from_numpy(encode(texts)) for texts in (words, phrases))
    of_words, of_phrases = of_words - of_words.mean(0), of_phrases - of_phrases.mean(0)
    components = torch.linalg.svd(torch.cat([of_words, of_phrases]), full_matrices=False)[2][:_WIDTH].T
    return torch.cat([torch.zeros(1, _WIDTH), normalize(of_words @ components)]), normalize(of_phrases @ components)


def _quantised(vectors: torch.Tensor) -> tuple[np.ndarray, np.ndarray]:
    """Return vectors as 8-bit integers, with the scale of each."""
    scales = vectors.abs().amax(1).clamp(min=1e-6) / _INT8_MAX
    return (vectors / scales[:, None]).round().numpy().astype(np.int8), scales.numpy().astype(np.float16)


def train_translation(questions: Sequence[Question]) -> dict[str, np.ndarray]:
    """Return the arrays with which `EverydayModel.terms_of_art` works, trained by softmax over all the phrases."""
    torch.manual_seed(0)
    words = spellings_of_terms(" ".join([question.text, *question.phrases]) for question in questions)
    phrases = _usual_spellings(questions)
    term_places, phrase_places = ({key: place for place, key in enumerate(keys)} for keys in (["", *words], phrases))
    terms = [sorted({term_places[term] for term in ANALYSER.terms(question.text)}) for question in questions]
    inputs = pad_sequence([torch.tensor(places, dtype=torch.long) for places in terms], batch_first=True)
    targets = torch.zeros(len(questions), len(phrases), dtype=torch.bfloat16)
    for row, question in enumerate(questions):
        for rank, key in enumerate(filter(None, map(_key, question.phrases))):
            targets[row, phrase_places[key]] = 1 / (1 + _LATER_PHRASE_DISCOUNT * rank)

    term_vectors, phrase_vectors = _starting_vectors(list(words.values()), list(phrases.values()))
    rarity = torch.log(len(questions) / (torch.bincount(inputs.ravel(), minlength=len(term_vectors)) + 3))
    rarity[0] = 0
    # Words that no question has keep their vectors, and gain from the training only through the projection.
    projection, biases = torch.eye(_WIDTH), 0.7 * torch.log(targets.float().sum(0))
    parameters = [parameter.requires_grad_() for parameter in (term_vectors, phrase_vectors, projection, biases)]
    optimiser = torch.optim.Adam([{"params": parameters[:2], "lr": 0.0045}, {"params": parameters[2:], "lr": 0.003}])
    for _ in range(_EPOCHS):
        for rows in torch.randperm(len(questions)).split(_BATCH):
            kept = inputs[rows] * (torch.rand(inputs[rows].shape) > _DROPPED_TERMS)
            vectors = normalize((term_vectors[kept] * rarity[kept, None]).sum(1) @ projection)
            logits = SHARPNESS * (vectors.bfloat16() @ normalize(phrase_vectors).bfloat16().T).float() + biases
            optimiser.zero_grad()
            (-(targets[rows] * logits.log_softmax(1)).sum(1).mean()).backward()
            optimiser.step()

    arrays = {"terms": as_lines(list(words)), "phrases": as_lines(list(phrases.values()))}
    arrays["term_vectors"], arrays["term_scales"] = _quantised(
        (term_vectors * rarity[:, None] @ projection).detach()[1:]
    )
    arrays["phrase_vectors"] = _quantised(phrase_vectors.detach())[0]
    for name in sorted({question.jurisdiction for question in questions}):
        is_used = targets[[question.jurisdiction == name for question in questions]].any(0)
        arrays[f"biases_{name}"] = (biases.detach() + _BIAS_OF_ANOTHER_JURISDICTION * ~is_used).numpy()
    return arrays
