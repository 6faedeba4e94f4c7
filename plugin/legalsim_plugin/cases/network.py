"""A revision's cases and statutes as one network, for the methods that walk it."""

from legalsim.similarity.network.graph import Network, build_network
from legalsim_plugin.collection.snapshot import Snapshot, derived


@derived
def network_of(snapshot: Snapshot) -> Network:
    """Return the network of a revision's citations of cases and provisions, joined to the hierarchy of its statutes."""
    citations, provisions = snapshot.citations, snapshot.inventory.provisions
    cited = (citations.cases.forward, citations.outside.forward, provisions.links.forward)
    return build_network(*cited, list(provisions.keys.strings), snapshot.reader.catalogue)
