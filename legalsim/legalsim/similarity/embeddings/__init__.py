"""The vectors of cases: training them, and encoding a new text with the trained weights.

A text's term numbers go in, and a unit vector comes out. Start with `encoder`, which joins the text models of `text` to
the network vector that they predict. The modules named `train_*` import torch, gensim or scipy, so a search never
imports them.
"""
