"""The candidates for a few words or one proposition, and what each signal says of each."""

from dataclasses import dataclass

import numpy as np

from legalsim.vectors.algebra import best_first, of_the_best
from legalsim.vectors.ranker import Ranker
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.engines.choice import engine_of
from legalsim_plugin.engines.protocol import Hits, Scope, TextRequest
from legalsim_plugin.engines.tree import Bool, Node, Rows, any_term
from legalsim_plugin.options import DEEPEST
from legalsim_plugin.query.parser import Parsed
from legalsim_plugin.ranking import own_passages
from legalsim_plugin.ranking.citing import CitingPassages, citing_request
from legalsim_plugin.ranking.own_passages import OwnPassages
from legalsim_plugin.ranking.retrieve import NOTHING
from legalsim_plugin.ranking.tallies import Tally, by_rank, damped, standing, votes

# Each signal's features. A stored ranker names those that it reads, so one may be added but never redefined.
SIGNALS = {
    "words": ("words", "words rank", "pairs", "pairs rank", "match"),
    "citing passages": ("best citing", "sharp citing", "broad citing", "citing share", "citing rank"),
    "own passages": (*own_passages.FEATURES, "passage lead"),
    "votes": ("near votes", "far votes", "passage votes", "earliest"),
    "vector": ("cosine",),
    "standing": ("cited", "cited lately", "citing", "age", "length", "bench"),
    "query": ("query length", "query rarity", "best own passage"),
}
FEATURES = tuple(name for names in SIGNALS.values() for name in names)
_DEFAULTS = {
    "words": 2.0,
    "pairs": 0.7,
    "match": 1.5,
    "best citing": 1.0,
    "sharp citing": 1.2,
    "has words": 1.0,
    "has all words": 1.5,
    "passage words": 2.0,
    "passage pairs": 2.0,
    "near votes": 0.4,
    "passage votes": 0.5,
    "cosine": 1.0,
    "cited": 0.15,
}
DEFAULT_RANKER = Ranker.of({name: _DEFAULTS.get(name, 0.0) for name in FEATURES})

DEPTH, _PASSAGE_DEPTH = 100, 600
_PAIR_WEIGHT = 0.6  # against a single word, in the search of citing passages
_SHARP, _BROAD = 6, 2  # powers of a passage's relative score
_NEAR_DECAY, _FAR_DECAY = 6, 10  # ranks over which a voter's weight falls
# How many candidates each source gives. Each candidate's terms are read, which is most of a search's time.
_FROM_MATCHES = 40
_FROM_WORDS = 40
_FROM_PAIRS = 30
_FROM_CITING = 50
_FROM_VOTES = 20
_SAYS_IT_TOO = 0.85  # the share of the best own passage's score


@dataclass(frozen=True)
class Candidates:
    rows: np.ndarray
    columns: dict[str, np.ndarray]
    citing: CitingPassages

    @property
    def features(self) -> np.ndarray:
        return np.column_stack([self.columns[name] for name in FEATURES]).astype(np.float32)


def _relative(hits: Hits) -> Tally:
    return Tally(hits.rows[:DEPTH], of_the_best(hits.scores[:DEPTH]))


def _retrieve(snapshot: Snapshot, parsed: Parsed, scope: Scope) -> tuple[Hits, Hits, CitingPassages]:
    words, pairs = any_term("terms", parsed.ranked_terms), any_term("pairs", parsed.pairs)
    requests = [TextRequest(words, scope, DEPTH), TextRequest(pairs, scope, DEPTH)]
    if snapshot.format.has_citing_passages:
        query = Bool(should=(words, any_term("pairs", parsed.pairs, _PAIR_WEIGHT)))
        requests.append(citing_request(snapshot.citations, query, scope, _PASSAGE_DEPTH))
    by_words, by_pairs, passages = [*engine_of(snapshot).run(requests), NOTHING][:3]
    return by_words, by_pairs, CitingPassages.of(snapshot, passages)


def gather(snapshot: Snapshot, parsed: Parsed, scope: Scope, matches: Hits, required: Node | None) -> Candidates:
    """Candidates are the best `matches`, the best for some of the words, and what those and the best passages cite.

    They all match `required`, if it is given.
    """
    cites = snapshot.citations.cases
    by_words, by_pairs, citing = _retrieve(snapshot, parsed, scope)
    words, pairs, sharp = _relative(by_words), _relative(by_pairs), citing.votes(_SHARP)
    listed = np.union1d(by_words.rows, by_pairs.rows)
    voters = listed[best_first(words.of(listed) + pairs.of(listed) / 2, DEPTH)]
    ranks = np.arange(len(voters))
    near = votes(cites, voters, np.exp(-ranks / _NEAR_DECAY))
    far = votes(cites, voters, 1 / np.sqrt(1 + ranks / _FAR_DECAY))
    pools = [matches.rows[:_FROM_MATCHES], by_words.rows[:_FROM_WORDS], by_pairs.rows[:_FROM_PAIRS]]
    pools += [sharp.best(_FROM_CITING), near.best(_FROM_VOTES), far.best(_FROM_VOTES)]
    rows = np.unique(np.concatenate(pools)).astype(np.int64)
    rows = rows[scope.admits(rows, snapshot.cases.days)]
    if required and len(rows):
        among = Bool(must=(required, Rows(tuple(rows.tolist()))))
        rows = np.sort(engine_of(snapshot).run([TextRequest(among, scope, DEEPEST)])[0].rows)
    if not len(rows):
        return Candidates(rows, dict.fromkeys(FEATURES, np.zeros(0)), citing)

    numbers = snapshot.term_counts.vocabulary.terms.numbers
    tokens = numbers(parsed.ranked_terms)
    phrasings = [numbers(terms) for terms in parsed.phrasings]
    columns = standing(snapshot, rows, scope) | OwnPassages(snapshot, rows).features(phrasings)
    columns |= _agreement(snapshot, rows, columns)
    broad = citing.votes(_BROAD).of(rows)
    columns |= {
        "words": words.of(rows),
        "words rank": by_rank(by_words.rows, DEPTH).of(rows),
        "pairs": pairs.of(rows),
        "pairs rank": by_rank(by_pairs.rows, DEPTH).of(rows),
        "match": _relative(matches).of(rows),
        "best citing": citing.votes(_BROAD, largest=True).of(rows),
        "sharp citing": damped(sharp.of(rows)),
        "broad citing": damped(broad),
        "citing share": np.sqrt(broad / (np.exp(columns["cited"]) + 1)),
        "citing rank": by_rank(sharp.best(DEPTH), DEPTH).of(rows),
        "near votes": damped(near.of(rows)),
        "far votes": damped(far.of(rows)),
        "cosine": snapshot.models.vectors[rows] @ snapshot.models.encoder.encode(tokens),
        "query length": np.full(len(rows), np.log(len(tokens))),
        "query rarity": np.full(len(rows), np.log1p(snapshot.term_counts.idf(tokens[tokens >= 0]).sum())),
    }
    return Candidates(rows, columns, citing)


def _agreement(snapshot: Snapshot, rows: np.ndarray, columns: dict[str, np.ndarray]) -> dict[str, np.ndarray]:
    """Many cases repeat a proposition. The one to cite is often the one that they cite, or the first of them."""
    says = (columns["passage words"] + columns["passage pairs"]) / 2
    lead = of_the_best(says)
    cited, source = snapshot.citations.cases.forward.gather(rows)
    days = snapshot.cases.days[rows]
    says_it = lead >= _SAYS_IT_TOO
    return {
        "passage lead": lead**2,
        "best own passage": np.full(len(rows), says.max()),
        "passage votes": damped(Tally(cited, lead[source] ** _SHARP).of(rows)),
        "earliest": says_it / (1 + np.sort(days[says_it]).searchsorted(days)),
    }
