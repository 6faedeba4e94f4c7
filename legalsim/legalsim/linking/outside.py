"""The keys by which two mentions of a case outside the collection are known to be the same."""

from legalsim.citations.cases.mentions import CaseMention
from legalsim.linking.resolver import Resolver


def outside_keys(mention: CaseMention, resolver: Resolver) -> list[str]:
    """Its citations, and then its parties with its year unless they are too common to identify it."""
    name = resolver.name(mention)
    if mention.short or not resolver.matcher.is_distinctive(name):
        return mention.citations
    parties = " v ".join(" ".join(party.words) for party in name)
    return [*mention.citations, f"{parties} {mention.year}"]
