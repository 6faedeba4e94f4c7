"""One score for two cases, by any method, and what lies behind it."""

from collections.abc import Iterable
from dataclasses import replace

from legalsim.methods.registry import find_method
from legalsim.methods.trainer import Materials, Trainer
from legalsim_plugin.cases.network import network_of
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.explain.reasons import Explainer, counted
from legalsim_plugin.explain.snippets import TermMatcher
from legalsim_plugin.lookup.cases import find_case
from legalsim_plugin.lookup.references import reference
from legalsim_plugin.ranking.draft import case_draft
from legalsim_plugin.results import Comparison


def trainer_for(snapshot: Snapshot, held_out: Iterable[int] = (), may_train: bool = True) -> Trainer:
    materials = Materials(
        present=snapshot.cases.present,
        lengths=snapshot.cases.lengths,
        tokens=lambda row: snapshot.store.terms(row).tokens,
        text=snapshot.store.text,
        terms=snapshot.analyser.terms,
        vocabulary=snapshot.term_counts.vocabulary,
        network=lambda: network_of(snapshot),
        catalogue=snapshot.reader.catalogue,
        vectors=snapshot.models.vectors,
        doc2vec=snapshot.models.encoder.doc2vec,
    )
    return Trainer(materials, snapshot.folder.parents[1] / "methods" / snapshot.manifest.revision, held_out, may_train)


def compare(snapshot: Snapshot, first: str, second: str, method: str, may_train: bool = True) -> Comparison:
    a, b = find_case(snapshot, first), find_case(snapshot, second)
    score = find_method(method)(trainer_for(snapshot, may_train=may_train))(a, b)
    draft, cites = case_draft(snapshot, [a]), snapshot.citations.cases
    reasons, evidence = Explainer(
        snapshot,
        replace(draft, authorities=draft.authorities[draft.authorities != b], cited=draft.cited[draft.cited != b]),
    ).shared(b, 8)
    for citing, cited in ((a, b), (b, a)):
        if cited in cites.forward[citing]:
            reasons.insert(0, f"{reference(snapshot, citing).title} cites {reference(snapshot, cited).title}")
    if together := len(set(cites.backward[a].tolist()) & set(cites.backward[b].tolist())):
        reasons.append(f"Cited together in {counted(together, 'judgment')}")
    reasons = reasons or ["They share no provision and no precedent"]
    terms = snapshot.store.terms(b)
    matcher = TermMatcher(snapshot, draft.terms.tokens)
    if len(matcher.found_in(terms.tokens)):
        passage = matcher.best_passage(terms)
        echo = TermMatcher(snapshot, terms.passage(passage))
        ours = echo.excerpt(draft.text, draft.terms, echo.best_passage(draft.terms))[0]
        reasons.append(
            f"The closest passages: “{ours}” and “{matcher.excerpt(snapshot.store.text(b), terms, passage)[0]}”"
        )
    return Comparison(reference(snapshot, a), reference(snapshot, b), method, round(score, 6), reasons, evidence)
