"""The metapaths that join two sets of provisions."""

from collections.abc import Iterator, Sequence

from legalsim.similarity.network.walks import METAPATHS
from legalsim.statutes.catalogue import Catalogue
from legalsim.statutes.model import provision_label, split_key

Route = tuple[str, list[str]]
"""A metapath, and the names of its nodes between the two cases."""
_MAX_COMPARED = 10  # of each case's rarest provisions, since every pair of them is tried


def _ancestry(key: str, catalogue: Catalogue) -> list[tuple[str, str]]:
    """Return the kind and name of each node above a provision, from its Act down."""
    return [("act", split_key(key)[0]), *((division.kind, division.heading) for division in catalogue.place(key))]


def statute_paths(first: Sequence[str], second: Sequence[str], catalogue: Catalogue) -> Iterator[Route]:
    """Yield the paths through statutes between two cases, the shortest first.

    `first` and `second` are the keys of the provisions that each cites, with the rarest first.
    """
    first, second = ([key for key in side if split_key(key)[1]] for side in (first, second))
    shared = set(first) & set(second)
    yield from (("doc-sec-doc", [provision_label(key)]) for key in first if key in shared)
    first, second = ([key for key in side if key not in shared][:_MAX_COMPARED] for side in (first, second))
    pairs = [(a, b) for a in first for b in second]
    cited_by = {key: _cited_by(key, catalogue) for key in (*first, *second)} if pairs else {}
    for a, b in pairs:
        if b in cited_by[a] or a in cited_by[b]:
            yield "doc-sec-sec-doc", [provision_label(a), provision_label(b)]
    yield from _paths_within_acts(pairs, catalogue)


def _paths_within_acts(pairs: list[tuple[str, str]], catalogue: Catalogue) -> Iterator[Route]:
    """Yield the paths up from one provision to a division or Act that contains both, and down to the other."""
    routes = []
    pairs = [(a, b) for a, b in pairs if split_key(a)[0] == split_key(b)[0]]
    ancestry = {key: _ancestry(key, catalogue) for key in set().union(*pairs)}
    for a, b in pairs:
        up, down = ancestry[a], ancestry[b]
        common = sum(up[: depth + 1] == down[: depth + 1] for depth in range(min(len(up), len(down))))
        steps = [*reversed(up[common:]), up[common - 1], *down[common:]]
        names = [provision_label(a), *(name for _, name in steps), provision_label(b)]
        metapath = "-".join(["doc", "sec", *(kind for kind, _ in steps), "sec", "doc"])
        if metapath in METAPATHS:
            routes.append((len(steps), -common, metapath, names))
    yield from ((metapath, names) for _, _, metapath, names in sorted(routes, key=lambda route: route[:2]))


def _cited_by(key: str, catalogue: Catalogue) -> Sequence[str]:
    """Return the keys of the provisions and Acts that this provision cites."""
    act, number = split_key(key)
    return catalogue.acts[act].cites.get(number, ()) if act in catalogue.acts else ()
