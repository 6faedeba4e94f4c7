"""Sums over a few rows of a large collection, and what every kind of query asks of its candidates."""

import numpy as np

from legalsim.arrays.ragged import grouped
from legalsim.network.links import Links
from legalsim.vectors.algebra import best_first, cosines
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.engines.protocol import Scope
from legalsim_plugin.lookup.authorities import authorities_of
from legalsim_plugin.options import EVEN_BALANCE

_BROAD_JUDGMENT = 8  # authorities, at which a judgment's vote for each is worth 1 / sqrt(2)
_RANKS_BEYOND = 20  # how far below a list's end a case that it lacks is taken to be
_YEAR = 10_000  # in day numbers
_LATELY = 8  # years
_AGE_OF_UNDATED = 20  # years


class Tally:
    """Sums by row, without an array as long as the collection."""

    def __init__(self, rows: np.ndarray, weights: np.ndarray, largest: bool = False) -> None:
        self.rows, places = grouped(rows)
        if largest:
            self.values = np.zeros(len(self.rows))
            np.maximum.at(self.values, places, np.asarray(weights, np.float64))
        else:
            self.values = np.bincount(places, weights, len(self.rows)).astype(np.float64, copy=False)

    def of(self, rows: np.ndarray) -> np.ndarray:
        if not len(self.rows):
            return np.zeros(len(rows))
        places = self.rows.searchsorted(rows)
        return self.values.take(places, mode="clip") * (self.rows.take(places, mode="clip") == rows)

    def best(self, count: int) -> np.ndarray:
        return self.rows[best_first(self.values, count)]


def votes(cites: Links, voters: np.ndarray, weights: np.ndarray, largest: bool = False) -> Tally:
    """What the voters cite. A judgment that cites everything says less about each."""
    cited, source = cites.forward.gather(voters)
    breadth = np.bincount(source, minlength=len(voters))
    return Tally(cited, (weights / np.sqrt(1 + breadth / _BROAD_JUDGMENT))[source], largest)


def main_votes(snapshot: Snapshot, voters: np.ndarray, weights: np.ndarray) -> Tally:
    """Each voter's weight is shared among its authorities by how often it mentions them."""
    authorities = authorities_of(snapshot)
    cited, source = authorities.cites.forward.gather(voters)
    counts = authorities.mention_counts.gather(voters)[0].astype(np.float64)
    return Tally(cited, weights[source] * counts / np.sqrt(np.bincount(source, counts**2, len(voters)))[source])


def damped(tallied: np.ndarray) -> np.ndarray:
    """The tenth vote says less than the first."""
    return np.log1p(2 * tallied)


def by_rank(rows: np.ndarray, depth: int) -> Tally:
    """1 for the first, falling with the logarithm of the rank, and still above 0 at the depth."""
    listed = rows[:depth]
    return Tally(listed, 1 - np.log1p(np.arange(len(listed))) / np.log1p(depth + _RANKS_BEYOND))


def standing(snapshot: Snapshot, rows: np.ndarray, scope: Scope) -> dict[str, np.ndarray]:
    """What is true of a case whatever the query says, as of the date of the search."""
    authorities = authorities_of(snapshot)
    days, cites, is_held = authorities.days, authorities.cites, rows < authorities.held
    now = scope.before or snapshot.register.last_day + 1
    citers, source = cites.backward.gather(rows)
    earlier = days[citers] < now
    years = np.where(days[rows] > 0, (now - days[rows]) / _YEAR, _AGE_OF_UNDATED)
    return {
        "cited": np.log1p(np.bincount(source, earlier, len(rows))),
        "cited lately": np.log1p(np.bincount(source, earlier & (days[citers] > now - _LATELY * _YEAR), len(rows))),
        "citing": np.log1p(cites.forward.offsets[rows + 1] - cites.forward.offsets[rows]),
        "age": np.log1p(np.maximum(years, 0)),
        "length": np.log1p(authorities.lengths[rows] / 1000),
        "bench": np.log1p(snapshot.cases.benches.take(rows, mode="clip")) * is_held,
        "outside": ~is_held,
        "unreported": authorities.is_unreported[rows],
    }


def vectors_cosines(snapshot: Snapshot, rows: np.ndarray, *vectors: np.ndarray) -> np.ndarray:
    """A line for each vector. It has 0 for an outside case, which has no stored vector."""
    values, is_held = np.zeros((len(vectors), len(rows)), np.float32), rows < len(snapshot.cases)
    theirs = snapshot.models.vectors[rows[is_held]]
    values[:, is_held] = [cosines(theirs, vector) for vector in vectors]
    return values


def citers_cosines(snapshot: Snapshot, rows: np.ndarray, scope: Scope, vector: np.ndarray) -> np.ndarray:
    """For an outside case, how like a query are the judgments that cite it. It stands in for a likeness of its own."""
    places = np.flatnonzero(rows >= len(snapshot.cases))
    citers, source = authorities_of(snapshot).cites.backward.gather(rows[places])
    if scope.before:
        is_earlier = snapshot.cases.days[citers] < scope.before
        citers, source = citers[is_earlier], source[is_earlier]
    each, inverse = grouped(citers)
    likeness, owners = cosines(snapshot.models.vectors[each], vector)[inverse], places[source]
    counts = np.maximum(np.bincount(owners, minlength=len(rows)), 1)
    return np.bincount(owners, likeness, len(rows)) / counts


def held_share(snapshot: Snapshot, voters: np.ndarray) -> float:
    """Of what the cases on a subject cite, the share that is held. It says how much to expect of an outside case."""
    cited = authorities_of(snapshot).cites.forward.gather(voters)[0]
    return float(np.mean(cited < len(snapshot.cases))) if len(cited) else 1.0


def spread(scores: np.ndarray) -> np.ndarray:
    """Scores stretched from 0 to 1."""
    span = np.ptp(scores) if len(scores) else 0
    return (scores - scores.min()) / span if span > 0 else np.ones(len(scores))


def tilted(learned: np.ndarray, by_words: np.ndarray, by_meaning: np.ndarray, balance: float) -> np.ndarray:
    """The learned scores at an even balance, giving way to words alone at 0 and to meaning alone at 1."""
    tilt = abs(balance - EVEN_BALANCE) / EVEN_BALANCE
    return (1 - tilt) * learned + tilt * (by_meaning if balance > EVEN_BALANCE else by_words)
