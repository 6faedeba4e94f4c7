"""What changes a collection. A program that only searches never pays for importing it."""

from legalsim_indexer.build import build, rebuild
from legalsim_indexer.change import add, remove
from legalsim_indexer.publishing.new_index import Destination
from legalsim_indexer.push import push
from legalsim_indexer.undo import undo

__all__ = ["Destination", "add", "build", "push", "rebuild", "remove", "undo"]
