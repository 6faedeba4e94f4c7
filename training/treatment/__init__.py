"""Training the model of treatment. `python -m training.treatment --help` tells how."""
