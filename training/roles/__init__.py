"""Training the model of sentence roles. `python -m training.roles --help` tells how."""
