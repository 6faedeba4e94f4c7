"""The candidates for a few words or one proposition, and what each signal says of each."""

from dataclasses import dataclass

import numpy as np

from legalsim.vectors.algebra import best_first, scaled_to_max
from legalsim.vectors.ranker import Ranker
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.engines.choice import engine_of
from legalsim_plugin.engines.protocol import Hits, Scope, TextRequest
from legalsim_plugin.engines.tree import Bool, Node, any_term
from legalsim_plugin.lookup.authorities import authorities_of
from legalsim_plugin.query.parser import Parsed
from legalsim_plugin.ranking import own_passages
from legalsim_plugin.ranking.citing import BROAD, SHARP, CitingPassages, citing_request
from legalsim_plugin.ranking.conditions import meeting
from legalsim_plugin.ranking.own_passages import OwnPassages
from legalsim_plugin.ranking.retrieve import NOTHING
from legalsim_plugin.ranking.tallies import (
    Tally,
    by_rank,
    damped,
    held_share,
    main_votes,
    standing,
    vectors_cosines,
    votes,
)

# Each signal's features. A stored ranker names those that it reads, so one may be added but never redefined.
SIGNALS = {
    "words": ("words", "words rank", "pairs", "pairs rank", "match"),
    "citing passages": ("best citing", "sharp citing", "broad citing", "citing share", "citing rank"),
    "citing judgments": ("shared citing", "backed citing", "citing lead", "main votes"),
    "own passages": (*own_passages.FEATURES, "passage lead"),
    "votes": ("near votes", "far votes", "passage votes", "earliest"),
    "vector": ("cosine",),
    "standing": ("cited", "cited lately", "citing", "age", "length", "bench"),
    "outside": ("outside", "unreported", "held share", "outside best citing", "outside sharp citing"),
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
    "outside": 4.0,
    "outside best citing": 3.0,
    "outside sharp citing": 1.5,
    "unreported": -2.0,
}
DEFAULT_RANKER = Ranker.of({name: _DEFAULTS.get(name, 0.0) for name in FEATURES})

DEPTH, _PASSAGE_DEPTH = 100, 600
_PAIR_WEIGHT = 0.6  # against a single word, in the search of citing passages
_NEAR_DECAY, _FAR_DECAY = 6, 10  # ranks over which a voter's weight falls
# How many candidates each source gives. Each candidate's terms are read, which is most of a search's time.
_FROM_MATCHES = 40
_FROM_WORDS = 40
_FROM_PAIRS = 30
_FROM_CITING = 80
_FROM_VOTES = 35
_SAYS_IT_TOO = 0.85  # the share of the best own passage's score


@dataclass(frozen=True)
class Candidates:
    rows: np.ndarray
    """Numbers of `Authorities`, in order."""
    columns: dict[str, np.ndarray]
    citing: CitingPassages

    @property
    def features(self) -> np.ndarray:
        return np.column_stack([self.columns[name] for name in FEATURES]).astype(np.float32)


def _relative(hits: Hits) -> Tally:
    return Tally(hits.rows[:DEPTH], scaled_to_max(hits.scores[:DEPTH]))


def citing_request_for(snapshot: Snapshot, parsed: Parsed, scope: Scope) -> TextRequest:
    query = Bool(should=(any_term("terms", parsed.ranked_terms), any_term("pairs", parsed.pairs, _PAIR_WEIGHT)))
    return citing_request(snapshot.citations, query, scope, _PASSAGE_DEPTH)


def _retrieve(snapshot: Snapshot, parsed: Parsed, scope: Scope) -> tuple[Hits, Hits, CitingPassages]:
    words, pairs = any_term("terms", parsed.ranked_terms), any_term("pairs", parsed.pairs)
    requests = [TextRequest(words, scope, DEPTH), TextRequest(pairs, scope, DEPTH)]
    if snapshot.format.has_citing_passages:
        requests.append(citing_request_for(snapshot, parsed, scope))
    by_words, by_pairs, passages = [*engine_of(snapshot).run(requests), NOTHING][:3]
    return by_words, by_pairs, CitingPassages.of(snapshot, passages)


def gather(snapshot: Snapshot, parsed: Parsed, scope: Scope, matches: Hits, required: Node | None) -> Candidates:
    """Candidates are the best `matches`, the best for some of the words, and what those and the best passages cite.

    They all match `required`, if it is given.
    """
    authorities = authorities_of(snapshot)
    cites = authorities.cites
    by_words, by_pairs, citing = _retrieve(snapshot, parsed, scope)
    words, pairs, sharp = _relative(by_words), _relative(by_pairs), citing.votes(SHARP)
    listed = np.union1d(by_words.rows, by_pairs.rows)
    voters = listed[best_first(words.of(listed) + pairs.of(listed) / 2, DEPTH)]
    ranks = np.arange(len(voters))
    near = votes(cites, voters, np.exp(-ranks / _NEAR_DECAY))
    far = votes(cites, voters, 1 / np.sqrt(1 + ranks / _FAR_DECAY))
    pools = [matches.rows[:_FROM_MATCHES], by_words.rows[:_FROM_WORDS], by_pairs.rows[:_FROM_PAIRS]]
    pools += [sharp.best(_FROM_CITING), near.best(_FROM_VOTES), far.best(_FROM_VOTES)]
    rows = np.unique(np.concatenate(pools)).astype(np.int64)
    rows = rows[scope.admits(rows, authorities.days)]
    if required and len(rows):
        rows = meeting(snapshot, rows, scope, required)
    if not len(rows):
        return Candidates(rows, dict.fromkeys(FEATURES, np.zeros(0)), citing)

    numbers = snapshot.term_counts.vocabulary.terms.numbers
    tokens = numbers(parsed.ranked_terms)
    phrasings = [numbers(terms) for terms in parsed.phrasings]
    columns = standing(snapshot, rows, scope) | _own_passages(snapshot, rows, phrasings)
    columns |= _agreement(snapshot, rows, columns)
    broad = citing.votes(BROAD).of(rows)
    columns |= {
        "words": words.of(rows),
        "words rank": by_rank(by_words.rows, DEPTH).of(rows),
        "pairs": pairs.of(rows),
        "pairs rank": by_rank(by_pairs.rows, DEPTH).of(rows),
        "match": _relative(matches).of(rows),
        "best citing": citing.votes(BROAD, largest=True).of(rows),
        "sharp citing": damped(sharp.of(rows)),
        "broad citing": damped(broad),
        "citing share": np.sqrt(broad / (np.exp(columns["cited"]) + 1)),
        "citing rank": by_rank(sharp.best(DEPTH), DEPTH).of(rows),
        "shared citing": damped(citing.shared_votes(SHARP).of(rows)),
        "backed citing": damped(citing.votes_of(by_rank(voters, DEPTH), BROAD).of(rows)),
        "citing lead": np.full(len(rows), citing.lead),
        "main votes": damped(main_votes(snapshot, voters, np.exp(-ranks / _NEAR_DECAY)).of(rows)),
        "near votes": damped(near.of(rows)),
        "far votes": damped(far.of(rows)),
        "cosine": vectors_cosines(snapshot, rows, snapshot.models.encoder.encode(tokens))[0],
        "held share": np.full(len(rows), held_share(snapshot, voters)),
        "query length": np.full(len(rows), np.log(len(tokens))),
        "query rarity": np.full(len(rows), np.log1p(snapshot.term_counts.idf(tokens[tokens >= 0]).sum())),
    }
    # The citing passages are all that an outside case has, so even the default weights must make more of them.
    columns |= {f"outside {name}": columns["outside"] * columns[name] for name in ("best citing", "sharp citing")}
    return Candidates(rows, columns, citing)


def _own_passages(snapshot: Snapshot, rows: np.ndarray, phrasings: list[np.ndarray]) -> dict[str, np.ndarray]:
    """The held cases come first among the rows. The others have no passages."""
    held = rows[rows < len(snapshot.cases)]
    features = OwnPassages(snapshot, held).features(phrasings if len(held) else [])
    return {name: np.pad(values, (0, len(rows) - len(held))) for name, values in features.items()}


def _agreement(snapshot: Snapshot, rows: np.ndarray, columns: dict[str, np.ndarray]) -> dict[str, np.ndarray]:
    """Many cases repeat a proposition. The one to cite is often the one that they cite, or the first of them."""
    says = (columns["passage words"] + columns["passage pairs"]) / 2
    lead = scaled_to_max(says)
    cited, source = authorities_of(snapshot).cites.forward.gather(rows)
    days = authorities_of(snapshot).days[rows]
    says_it = lead >= _SAYS_IT_TOO
    return {
        "passage lead": lead**2,
        "best own passage": np.full(len(rows), says.max()),
        "passage votes": damped(Tally(cited, lead[source] ** SHARP).of(rows)),
        "earliest": says_it / (1 + np.sort(days[says_it]).searchsorted(days)),
    }
