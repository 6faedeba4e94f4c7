"""The size of a case's bench as later courts describe it, for where its own file does not say."""

from collections import Counter, defaultdict
from typing import NamedTuple

from legalsim_plugin.collection.snapshot import Snapshot, derived
from legalsim_plugin.lookup.authorities import authorities_of

# One sentence may be a slip, or describe the bench that is speaking or that of a neighbouring case.
_FEWEST_JUDGMENTS = 2
_LEAD = 3  # times the judgments that contradict them


class Bench(NamedTuple):
    size: int
    is_exact: bool
    """If not, it had at least so many judges."""


def _are_compatible(one: Bench, other: Bench) -> bool:
    """Return whether both descriptions can be true of one bench."""
    if one.is_exact and other.is_exact:
        return one.size == other.size
    return all(exact.size >= loose.size for exact, loose in ((one, other), (other, one)) if exact.is_exact)


def agreed_bench(votes: Counter[Bench]) -> Bench | None:
    """Return the bench on which the citing judgments agree, or None if they are too few or are divided.

    `votes` counts the judgments that give each description. An exact size needs judgments that give that very size.
    The words "Constitution Bench" bear out only "five or more", and so does any exact size from five up.
    """
    for bench in sorted(votes, key=lambda one: (not one.is_exact, -votes[one])):
        backing = votes[bench] if bench.is_exact else sum(n for one, n in votes.items() if one.size >= bench.size)
        against = sum(count for other, count in votes.items() if not _are_compatible(bench, other))
        if backing >= _FEWEST_JUDGMENTS and backing >= _LEAD * against:
            return bench
    return None


@derived
def learned_benches(snapshot: Snapshot) -> dict[int, Bench]:
    """Return the agreed benches by the number of the authority. A judgment and its copies have one vote."""
    table, targets, cases = snapshot.history.benches, snapshot.citations.targets, snapshot.cases
    rows = targets.offsets.searchsorted(table.mentions, "right") - 1
    numbers = authorities_of(snapshot).of_targets(targets.values[table.mentions])
    counts = (numbers >= 0) & cases.present[rows]
    columns = (numbers, cases.first_copies[rows], table.sizes, table.is_exact)
    votes: dict[int, Counter[Bench]] = defaultdict(Counter)
    for number, _, size, is_exact in sorted(set(zip(*(column[counts].tolist() for column in columns), strict=True))):
        votes[number][Bench(size, is_exact)] += 1
    return {number: bench for number, its_votes in votes.items() if (bench := agreed_bench(its_votes))}


def stated_bench_size(snapshot: Snapshot, number: int) -> int | None:
    """As its own file gives it, or the court's register."""
    authorities = authorities_of(snapshot)
    case = snapshot.case(number) if authorities.is_held(number) else authorities.profile(int(number)).listed
    return case.bench_size if case else None


def bench_of(snapshot: Snapshot, number: int) -> Bench | None:
    """A learned size is never less than the number of judges whom the file names."""
    if not snapshot.law.weighs_benches:
        return None
    if size := stated_bench_size(snapshot, number):
        return Bench(size, is_exact=True)
    learned = learned_benches(snapshot).get(number)
    named = len(snapshot.case(number).judges) if learned and number < len(snapshot.cases) else 0
    return learned if learned and learned.size >= named else None


def bench_size(snapshot: Snapshot, number: int) -> int | None:
    bench = bench_of(snapshot, number)
    return bench.size if bench and bench.is_exact else None
