"""`download`: the open data sets of Indian judgments. Apart from a cluster, nothing else uses the network."""
