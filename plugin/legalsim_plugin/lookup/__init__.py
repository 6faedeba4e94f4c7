"""Finding a case by its id, citation or name, and naming it in turn."""
