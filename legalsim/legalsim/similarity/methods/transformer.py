"""A pretrained transformer over chunks of sentences, averaged (Mandal et al., 2021)."""

from functools import cache

import numpy as np

from legalsim.similarity.embeddings.algebra import unit
from legalsim.similarity.methods.trainer import NotRunError, Scorer, Trainer
from legalsim.text.passages import sentences

# BERT-PLI's encoder was never published; a user who has trained one names its folder.
PRESETS = {
    "bert": "bert-base-uncased",
    "legalbert": "nlpaueb/legal-bert-base-uncased",
    "roberta": "roberta-base",
    "bert-pli": "",
}
_CHUNK = 5  # sentences
_OVERLAP = 2  # sentences
_BATCH = 16  # chunks


def chunks(text: str) -> list[str]:
    """Return the text in runs of five sentences, each sharing two with the one before."""
    found = sentences(text)
    starts = range(0, max(1, len(found) - _OVERLAP), _CHUNK - _OVERLAP)
    return [" ".join(found[start : start + _CHUNK]) for start in starts]


def transformer(trainer: Trainer, source: str, may_download: bool = True) -> Scorer:
    """Return a scorer by the cosine of two cases' mean chunk embeddings.

    `source` is a model's name on the Hugging Face hub, or a folder. Raises NotRunError if it cannot be loaded.
    """
    if not source:
        raise NotRunError("its weights are not downloaded automatically; name their folder in LEGALSIM_MODEL_BERT_PLI")
    if not trainer.may_train:
        raise NotRunError("transformers run from the command line only")
    try:
        import torch
        from transformers import AutoModel, AutoTokenizer
    except ImportError:
        raise NotRunError("it needs torch and transformers, which this installation lacks") from None
    try:
        tokenizer = AutoTokenizer.from_pretrained(source, local_files_only=not may_download)
        model = AutoModel.from_pretrained(source, local_files_only=not may_download).eval()
    except (OSError, ValueError, RuntimeError) as error:
        hint = (
            "could not be loaded" if may_download else "are not on this computer; ask for it by name to download them"
        )
        raise NotRunError(f"the weights of {source} {hint}") from error
    longest = min(512, tokenizer.model_max_length, getattr(model.config, "max_position_embeddings", 512))

    @cache
    def encode(row: int) -> np.ndarray:
        pieces, means = sorted(chunks(trainer.materials.text(row)), key=len), []
        for start in range(0, len(pieces), _BATCH):
            batch = tokenizer(
                pieces[start : start + _BATCH], padding=True, truncation=True, max_length=longest, return_tensors="pt"
            )
            mask = batch["attention_mask"].unsqueeze(-1)
            with torch.inference_mode():
                means.append((model(**batch).last_hidden_state * mask).sum(dim=1) / mask.sum(dim=1))
        return unit(torch.cat(means).mean(dim=0).float().numpy())

    return lambda a, b: float(np.clip(encode(a) @ encode(b), 0, 1))
