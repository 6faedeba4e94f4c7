"""The names that version 0.1 gave to what is now in `legalsim.methods.trainer`."""

from legalsim.methods.trainer import Materials, NotRunError, Recipe, Scorer, Trainer, cosine_scorer

__all__ = ["Materials", "NotRunError", "Recipe", "Scorer", "Workshop", "cosine_scorer"]

Workshop = Trainer
