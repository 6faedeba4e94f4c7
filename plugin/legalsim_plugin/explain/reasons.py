"""The reasons that join a draft and a case."""

from dataclasses import replace
from functools import cached_property
from itertools import islice

import numpy as np

from legalsim.network.links import Links
from legalsim.network.paths import statute_paths
from legalsim.statutes.model import provision_label, split_key
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.explain.cards import card, reference
from legalsim_plugin.explain.snippets import Wanted
from legalsim_plugin.ranking.draft import Draft
from legalsim_plugin.results import Evidence, Metapath, Reference, Result

_NO_ROWS = np.zeros(0, np.int64)


def listing(names: list[str], most: int = 3) -> str:
    return "; ".join(names[:most]) + (f"; and {len(names) - most} more" if len(names) > most else "")


def _rarest_first(links: Links, targets: np.ndarray) -> list[int]:
    return targets[np.argsort(links.counts(targets), kind="stable")].tolist()


class Explainer:
    """`closest` are the cases most like the draft, and `co_citers` those that cite its authorities."""

    def __init__(
        self, snapshot: Snapshot, draft: Draft, closest: np.ndarray = _NO_ROWS, co_citers: np.ndarray = _NO_ROWS
    ):
        self._snapshot, self._draft, self._closest, self._co_citers = snapshot, draft, closest, co_citers

    @cached_property
    def _all_words(self) -> Wanted:
        return Wanted(self._snapshot, self._draft.terms.tokens)

    @cached_property
    def _draft_provisions(self) -> list[str]:
        return self._provision_keys(self._draft.provisions)

    def _provision_keys(self, numbers: np.ndarray) -> list[str]:
        table = self._snapshot.provisions
        return [table.keys[number] for number in _rarest_first(table.links, numbers)]

    def result(self, row: int, score: float, passage: int = -1, keywords: Wanted | None = None) -> Result:
        """`passage` is the draft's passage that found the case, if one did."""
        snapshot, draft = self._snapshot, self._draft
        terms, text = snapshot.store.terms(row), snapshot.store.text(row)
        wanted = Wanted(snapshot, draft.terms.passage(passage)) if passage >= 0 else self._all_words
        theirs = (keywords or wanted).best_passage(terms)
        snippet, highlights = (keywords or wanted).excerpt(text, terms, theirs, most=8)
        reasons, evidence = self.shared(row)
        echo = Wanted(snapshot, terms.passage(theirs))
        ours = passage if passage >= 0 and not keywords else echo.best_passage(draft.terms)
        if len(echo.found_in(draft.terms.passage(ours))) >= 3:
            quoted = echo.excerpt(draft.text, draft.terms, ours)[0]
            evidence = replace(evidence, query_passage=quoted, query_passage_number=ours)
            reasons.append(f"Its wording is close to this passage: “{quoted}”")
        cosine = float(snapshot.vectors[row] @ draft.vector)
        reasons = reasons or [f"The cosine between the two texts' vectors is {cosine:.2f}"]
        return replace(
            card(snapshot, row, score), snippet=snippet, highlights=highlights, reasons=reasons, evidence=evidence
        )

    def shared(self, row: int, most_paths: int = 1) -> tuple[list[str], Evidence]:
        """What the citation network says."""
        snapshot, draft = self._snapshot, self._draft
        cites, reasons = snapshot.citations.cases, []
        if row in draft.authorities:
            reasons.append("Already cited")
        voters = [reference(snapshot, voter) for voter in self._closest[np.isin(self._closest, cites.backward[row])]]
        if voters:
            reasons.append(f"Cited by {len(voters)} of the {len(self._closest)} most similar cases")
        if together := int(np.isin(cites.backward[row], self._co_citers).sum()):
            reasons.append(
                f"Cited together with the authorities already cited, in {together} judgment{'s' * (together > 1)}"
            )
        theirs = self._provision_keys(snapshot.provisions.links.forward[row])
        ours = set(self._draft_provisions)
        provisions = sorted((key for key in theirs if key in ours), key=lambda key: not split_key(key)[1])
        if direct := [provision_label(key) for key in provisions if key not in draft.read_as]:
            reasons.append(f"Both cite {listing(direct)}")
        for key in [key for key in provisions if key in draft.read_as][:2]:
            reasons.append(f"Cites {provision_label(key)}, which corresponds to {provision_label(draft.read_as[key])}")
        precedents = self._precedents(row)
        if precedents:
            reasons.append(f"Both cite {listing([precedent.title for precedent in precedents], 2)}")
        routes = list(islice(statute_paths(self._draft_provisions, theirs, snapshot.reader.catalogue), most_paths))
        routes += [("doc-doc-doc", [precedent.title]) for precedent in precedents[:most_paths]]
        paths = [Metapath(*route) for route in sorted(routes, key=lambda route: len(route[1]))]
        if paths and len(paths[0].nodes) > 1:
            reasons.append(f"Joined through the statute ({paths[0].metapath}): {' → '.join(paths[0].nodes)}")
        return reasons, Evidence(provisions, precedents, paths, voters)

    def _precedents(self, row: int) -> list[Reference]:
        table, draft = self._snapshot.citations, self._draft
        inside = _rarest_first(table.cases, np.intersect1d(table.cases.forward[row], draft.authorities))
        outside = _rarest_first(table.outside, np.intersect1d(table.outside.forward[row], draft.outside))
        labels = [Reference(None, table.outside_labels[number]) for number in outside]
        return [*(reference(self._snapshot, cited) for cited in inside), *labels]
