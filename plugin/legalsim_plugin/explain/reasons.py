"""The reasons that join a draft and a case."""

from dataclasses import replace
from functools import cached_property
from itertools import islice

import numpy as np

from legalsim.arrays.ragged import is_among
from legalsim.network.links import Links
from legalsim.network.paths import statute_paths
from legalsim.statutes.model import provision_label, split_key
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.explain.cards import card
from legalsim_plugin.explain.citing_words import best_mention, citing_words
from legalsim_plugin.explain.holdings import holding, voice_of
from legalsim_plugin.explain.snippets import TermMatcher
from legalsim_plugin.lookup.authorities import authorities_of
from legalsim_plugin.lookup.references import reference
from legalsim_plugin.ranking.citing import CitingPassages
from legalsim_plugin.ranking.draft import Draft
from legalsim_plugin.results import ALREADY_CITED, Evidence, Metapath, Reference, Result

_MOST_MARKED = 8
_FEWEST_SHARED_TERMS = 3  # for two passages to be called close
_TELLING_ACT, _FEW_CASES = 0.02, 10  # An Act that a larger share of the cases cite is no reason by itself.
_NO_ROWS = np.zeros(0, np.int64)


def listing(names: list[str], most: int = 3) -> str:
    return "; ".join(names[:most]) + (f"; and {len(names) - most} more" if len(names) > most else "")


def counted(count: int, noun: str) -> str:
    return f"1 {noun}" if count == 1 else f"{count:,} {noun}s"


def _rarest_first(links: Links, targets: np.ndarray) -> list[int]:
    return targets[np.argsort(links.counts(targets), kind="stable")].tolist()


def _also_cited(links: Links, row: int, targets: np.ndarray) -> list[int]:
    """Those of the targets that a case cites, the rarest first."""
    cited = links.forward[row]
    shared = cited[is_among(cited, targets)] if len(targets) else targets
    return _rarest_first(links, shared) if len(shared) else []


def _in_words(path: Metapath) -> str | None:
    """Two provisions of which one cites the other, or that stand under one heading. One Act is too loose a tie."""
    kinds, nodes = path.metapath.split("-")[1:-1], path.nodes
    if kinds == ["sec", "sec"]:
        return f"Cites {nodes[1]}, which the statute links to {nodes[0]}"
    if kinds in (["sec", "topic", "sec"], ["sec", "chapter", "sec"]):
        return f"Cites {nodes[2]}, which stands with {nodes[0].partition(',')[0]} under “{nodes[1]}”"
    return None


class Explainer:
    """`closest` are the cases most like the draft, and `co_citers` those that cite its authorities."""

    def __init__(
        self, snapshot: Snapshot, draft: Draft, closest: np.ndarray = _NO_ROWS, co_citers: np.ndarray = _NO_ROWS
    ):
        self._snapshot, self._draft = snapshot, draft
        self._closest, self._co_citers = closest.tolist(), set(co_citers.tolist())
        self._matchers: dict[int, TermMatcher] = {}

    def _matcher(self, passage: int) -> TermMatcher:
        """For a passage of the draft, or with -1 for all of it."""
        if passage not in self._matchers:
            terms = self._draft.terms
            self._matchers[passage] = TermMatcher(
                self._snapshot, terms.passage(passage) if passage >= 0 else terms.tokens
            )
        return self._matchers[passage]

    @cached_property
    def _draft_provisions(self) -> list[str]:
        return self._provision_keys(self._draft.provisions)

    def _provision_keys(self, numbers: np.ndarray) -> list[str]:
        register = self._snapshot.register
        return list(map(register.provision_key, _rarest_first(register.provisions.links, numbers)))

    def result(self, row: int, score: float, passage: int = -1, keywords: TermMatcher | None = None) -> Result:
        """`passage` is the draft's passage that found the case, if one did."""
        snapshot, draft = self._snapshot, self._draft
        terms = snapshot.store.terms(row)
        matcher = keywords or self._matcher(passage)
        theirs = holding(snapshot, row, terms, matcher)
        result = matcher.quoting(card(snapshot, row, score), row, terms, theirs, most=_MOST_MARKED)
        reasons, evidence = self.shared(row)
        echo = TermMatcher(snapshot, terms.passage(theirs))
        ours = passage if passage >= 0 and not keywords else echo.best_passage(draft.terms)
        if len(echo.found_in(draft.terms.passage(ours))) >= _FEWEST_SHARED_TERMS:
            quoted, _, offset = echo.excerpt(draft.text, draft.terms, ours)
            evidence = replace(evidence, query_passage=quoted, query_passage_number=ours, query_offset=offset)
            reasons.append(f"Its wording is close to this passage: “{quoted}”")
        reasons = reasons or ["Its subject is alike, though it shares no authority or provision"]
        return replace(result, reasons=reasons, evidence=evidence, voice=voice_of(snapshot, row, result.offset))

    def outside_result(
        self, number: int, score: float, citing: CitingPassages, keywords: TermMatcher | None = None
    ) -> Result:
        """A passage that cites it stands for its own words."""
        snapshot, draft, (reasons, voters) = self._snapshot, self._draft, self._cited_by(number)
        result, evidence = card(snapshot, number, score), Evidence(cited_by_similar=voters)
        if (mention := best_mention(snapshot, number, citing, self._closest)) is not None:
            words = citing_words(snapshot, mention, keywords or self._matcher(-1))
            result, echo = replace(result, cited_for=words.cited_for), TermMatcher(snapshot, words.tokens)
            ours = echo.best_passage(draft.terms)
            if number in citing.cited and len(echo.found_in(draft.terms.passage(ours))) >= _FEWEST_SHARED_TERMS:
                quoted, _, offset = echo.excerpt(draft.text, draft.terms, ours)
                evidence = replace(evidence, query_passage=quoted, query_passage_number=ours, query_offset=offset)
                reasons.append(f"A court cites it in words close to this passage: “{quoted}”")
        return replace(result, reasons=reasons or ["Cases on a like subject cite it"], evidence=evidence)

    def _cited_by(self, number: int) -> tuple[list[str], list[Reference]]:
        """The reasons that lie in who cites a case, and the similar cases that do."""
        snapshot = self._snapshot
        citers, reasons = set(authorities_of(snapshot).cites.backward[number].tolist()), []
        if number in self._draft.cited:
            reasons.append(ALREADY_CITED)
        voters = [reference(snapshot, voter) for voter in self._closest if voter in citers]
        if voters:
            reasons.append(f"Cited by {len(voters)} of the {len(self._closest)} most similar cases")
        if together := len(citers & self._co_citers):
            reasons.append(f"Cited together with the authorities already cited, in {counted(together, 'judgment')}")
        return reasons, voters

    def shared(self, row: int, most_paths: int = 1) -> tuple[list[str], Evidence]:
        """What the citation network says."""
        snapshot, (reasons, voters) = self._snapshot, self._cited_by(row)
        ours = set(self._draft_provisions)
        theirs = self._provision_keys(snapshot.register.provisions.links.forward[row]) if ours else []
        provisions = sorted((key for key in theirs if key in ours), key=lambda key: not split_key(key)[1])
        reasons += self._provision_reasons(provisions)
        precedents = self._precedents(row)
        if precedents:
            reasons.append(f"Both cite {listing([precedent.title for precedent in precedents], 2)}")
        routes = list(islice(statute_paths(self._draft_provisions, theirs, snapshot.reader.catalogue), most_paths))
        routes += [("doc-doc-doc", [precedent.title]) for precedent in precedents[:most_paths]]
        paths = [Metapath(*route) for route in sorted(routes, key=lambda route: len(route[1]))]
        if paths and (joined := _in_words(paths[0])):
            reasons.append(joined)
        return reasons, Evidence(provisions, precedents, paths, voters)

    def _provision_reasons(self, shared: list[str]) -> list[str]:
        read_as = self._draft.read_as
        direct = [provision_label(key) for key in shared if key not in read_as and self._tells(key, shared)]
        reasons = [f"Both cite {listing(direct)}"] if direct else []
        for key in [key for key in shared if key in read_as and split_key(key)[1]][:2]:
            reasons.append(f"Cites {provision_label(key)}, which corresponds to {provision_label(read_as[key])}")
        return reasons

    def _tells(self, key: str, shared: list[str]) -> bool:
        """A section does. A whole Act does if few cases cite it, and no section of it is named anyway."""
        act, number = split_key(key)
        if number:
            return True
        table = self._snapshot.register.provisions
        is_rare = table.links.counts(table.keys.numbers([key]))[0] <= max(
            _FEW_CASES, _TELLING_ACT * len(self._snapshot.cases)
        )
        return (
            is_rare
            and act != self._snapshot.law.constitution
            and not any(other.startswith(f"{act}#") for other in shared)
        )

    def _precedents(self, row: int) -> list[Reference]:
        table, draft = self._snapshot.citations, self._draft
        inside, outside = (
            _also_cited(table.cases, row, draft.authorities),
            _also_cited(table.outside, row, draft.outside),
        )
        if self._snapshot.format.has_outside_cases:
            labels = [reference(self._snapshot, len(self._snapshot.cases) + number) for number in outside]
        else:
            labels = [Reference(None, table.outside_labels[number]) for number in outside]
        return [*(reference(self._snapshot, cited) for cited in inside), *labels]
