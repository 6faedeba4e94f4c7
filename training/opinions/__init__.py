"""Training the models that find a judgment's opinions and their sides."""
