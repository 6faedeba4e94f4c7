"""The model's vocabulary, which has no names, and the pretrained vectors with which its words start."""

import re
from collections import Counter

import numpy as np
from huggingface_hub import hf_hub_download
from safetensors.numpy import load_file
from tokenizers import Tokenizer
from training.treatment.passages import Passage
from training.treatment.torch_network import WIDTH
from training.treatment.written_examples import GRAMMAR

from legalsim.citator.features import NAME, NUMBER, RARE_WORD
from legalsim.citator.tokens import GAP

ENCODER = "sentence-transformers/all-MiniLM-L6-v2"
MIN_SENTENCES, MIN_CASETEXT_SENTENCES = 16, 3
MAX_CAPITALISED_RATIO = 12
VECTOR_LENGTH = 5
TITLES = """i j jj cj mr shri ms dr lord lords lordships privy supreme bench constitution parliament congress solicitor
    attorney circuit ld hon ble""".split()


def count_words(passages: list[Passage]) -> Counter[str]:
    """Return in how many of the passages' sentences each word or mark stands, as it is written."""
    sentences = (passage.candidate.sentence.words for passage in passages)
    return Counter(word for sentence in sentences for word in set(re.findall(r"[A-Za-z]+|[§,;:.?()\"“”]", sentence)))


def choose_vocabulary(passages: list[Passage]) -> list[str]:
    """Return the common words that are not nearly always capitalised, and those of the grammar and of Casetext."""
    counts, modern = count_words(passages), count_words([one for one in passages if one.corpus == "casetext"])
    words = {
        word
        for word, count in counts.items()
        if word == word.lower()
        and count >= (MIN_CASETEXT_SENTENCES if word in modern else MIN_SENTENCES)
        and count * MAX_CAPITALISED_RATIO > counts[word.capitalize()] + counts[word.upper()]
    }
    return [RARE_WORD, NAME, NUMBER, GAP, *sorted({*words, *re.findall(r"\b[a-z]{2,}\b", str(GRAMMAR)), *TITLES})]


def pretrained_vectors(vocabulary: list[str]) -> np.ndarray:
    """Return the main components of the encoder's input vectors, averaged over each word's pieces."""
    pieces = load_file(hf_hub_download(ENCODER, "model.safetensors"))["embeddings.word_embeddings.weight"]
    tokenizer = Tokenizer.from_file(hf_hub_download(ENCODER, "tokenizer.json"))
    tokenizer.no_padding()
    vectors = np.array([pieces[tokenizer.encode(word, add_special_tokens=False).ids].mean(0) for word in vocabulary])
    vectors -= vectors.mean(0)
    vectors = vectors @ np.linalg.svd(vectors, full_matrices=False)[2][:WIDTH].T
    return (VECTOR_LENGTH * vectors / np.linalg.norm(vectors, axis=1, keepdims=True)).astype(np.float32)
