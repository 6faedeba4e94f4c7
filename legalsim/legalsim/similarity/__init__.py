"""How alike two cases are, by the methods of Bhattacharya et al. (2022).

Terms and citation links go in, and vectors and similarity scores come out. `network` builds Hier-SPCNet, `embeddings`
trains and applies the vectors that searches use, `methods` has every method that the paper compares, and `metrics`
measures scores and rankings against people's labels. Start at `embeddings.encoder`, which is NN-Map+Conc.
"""
