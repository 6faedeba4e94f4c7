"""The released path of `legalsim_plugin.engines.tree`."""

from legalsim_plugin.engines.tree import Bool, Days, Node, Phrase, Rows, Tags, Words

__all__ = ["Bool", "Days", "Node", "Phrase", "Rows", "Tags", "Words"]
