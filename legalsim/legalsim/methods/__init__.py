"""Named similarity methods, as compared by Bhattacharya et al. (2022)."""
