"""The rhetorical role of each sentence of a judgment, from a trained model.

A cleaned text goes in, and `Sentences` come out. Start at `labelling.label_sentences`, which cuts the text with
`splitting`, describes each sentence with `features`, and scores them all with `network`. The weights in `weights.npz`
are made by `training/roles`. Most callers read the result from `Parts.sentences`, which a build stores.
"""

from legalsim.judgments.roles.labelling import label_sentences
from legalsim.judgments.roles.sentences import Role, Sentence, Sentences

__all__ = ["Role", "Sentence", "Sentences", "label_sentences"]
