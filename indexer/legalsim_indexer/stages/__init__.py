"""The stages of a build. Each writes a folder that later stages and the collection link to."""
