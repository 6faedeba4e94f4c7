"""The vocabulary of the translation, and the pretrained vectors with which its terms and phrases start."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

import numpy as np
import torch
from transformers import AutoModel, AutoTokenizer

from legalsim.analysis import ANALYSER

ENCODER = "sentence-transformers/all-MiniLM-L6-v2"
_TEXTS_AT_ONCE = 256


def spellings_of_terms(texts: Iterable[str]) -> dict[str, str]:
    """Return the usual word for each term of some texts, and for each term of the encoder's own vocabulary."""
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for word, rank in AutoTokenizer.from_pretrained(ENCODER).vocab.items():
        if re.fullmatch("[a-z]{2,}", word):
            counts[ANALYSER.term_of(word)][word] += 1 / rank
    for text in texts:
        for word in ANALYSER.words(text):
            counts[ANALYSER.term_of(word)][word] += 1
    return {term: counts[term].most_common(1)[0][0] for term in sorted(counts) if term}


@torch.no_grad()
def encode(texts: Sequence[str]) -> np.ndarray:
    """Return the encoder's vector for each text."""
    tokenizer, encoder = AutoTokenizer.from_pretrained(ENCODER), AutoModel.from_pretrained(ENCODER).eval()
    order, vectors = np.argsort([len(text) for text in texts]), np.zeros((len(texts), encoder.config.hidden_size))
    for start in range(0, len(texts), _TEXTS_AT_ONCE):
        places = order[start : start + _TEXTS_AT_ONCE]
        batch = tokenizer([texts[place] for place in places], padding=True, return_tensors="pt")
        with torch.autocast("cpu", torch.bfloat16):
            states = encoder(**batch).last_hidden_state.float()
        mask = batch["attention_mask"][..., None]
        vectors[places] = (states * mask).sum(1) / mask.sum(1)
    return vectors.astype(np.float32)
