"""Text and network vectors. Modules named `train_*` are slow to import and never serve."""
