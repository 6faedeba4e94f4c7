"""The parts of a judgment: its opinions, which of them dissent, and whose words each sentence is."""
