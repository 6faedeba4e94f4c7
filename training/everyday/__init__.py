"""Training the model that translates everyday words into terms of art."""
