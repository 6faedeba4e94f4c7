"""The released path of `legalsim.linking.resolver`."""

from legalsim.linking.disambiguation import AMBIGUOUS, IGNORED, OUTSIDE
from legalsim.linking.resolver import Passage, Resolver

__all__ = ["AMBIGUOUS", "IGNORED", "OUTSIDE", "Passage", "Resolver"]
