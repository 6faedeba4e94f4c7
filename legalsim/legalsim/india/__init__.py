"""Everything that is particular to Indian law."""
