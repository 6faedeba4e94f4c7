"""Training the evidence model, which decides what all the findings about a case come to.

It learns from statements by networks that have not seen their passages, since those on which a network was trained
look surer than any new one will.
"""

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from sklearn.linear_model import LogisticRegression
from sklearn.model_selection import GroupKFold, cross_val_predict
from training.treatment.case_labels import GRAVITIES, CaseLabels
from training.treatment.passages import Passage, references_of
from training.treatment.set_aside import SetAside
from training.treatment.weak_labels import stored_statements

from legalsim.citator import kinds
from legalsim.citator.network import Prediction
from legalsim.citator.readings import read_candidate
from legalsim.citator.statements import make_statements, merge_statements
from legalsim_plugin.authorities.authority import Authority, authorities_of
from legalsim_plugin.citator.attribution import attribute_findings
from legalsim_plugin.citator.claims import make_claims
from legalsim_plugin.citator.evidence import CREDITED, TREATED, may_be_firm
from legalsim_plugin.citator.finding import Finding
from legalsim_plugin.citator.statement_checks import check_statements
from legalsim_plugin.citator.stored_statements import StatementIndex
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.collection.tables import TreatmentTable

INVERSE_PENALTY, CHECKING_FOLDS = 0.3, 5
LEVELS = (0.2, 0.5, 0.8, 0.85, 0.9, 0.95)
NOT_JUDGED_AGAIN = (kinds.FOLLOWED, kinds.DISTINGUISHED)

TreatedCase = tuple[str, Authority, StatementIndex, list[Finding]]
"""A corpus's name, a case, the corpus's statements, and the negative findings about the case, not yet weighed."""


def judge_again(snapshot: Snapshot, passages: list[Passage], answers: list[dict[int, Prediction]]) -> TreatmentTable:
    """Return a collection's statements, with the model's negative ones made anew from some passages' predictions."""
    authorities, stored, by_row = authorities_of(snapshot), stored_statements(snapshot), defaultdict(list)
    for passage, predictions in zip(passages, answers, strict=True):
        readings = read_candidate(passage.candidate, predictions, snapshot.jurisdiction)
        if readings := {index: one for index, one in readings.items() if one.kind not in NOT_JUDGED_AGAIN}:
            by_row[snapshot.cases.row_of(passage.judgment)].append((passage.candidate, readings))
    rows = []
    for row in sorted({*by_row, *stored}):
        judgment, judged = authorities.judgment(row), []
        if row in by_row:
            text = judgment.cleaned_text
            references, parts = references_of(judgment, text, judgment.mentions), judgment.parts
            judged = [one for read in by_row[row] for one in make_statements(text, *read, references, parts)]
        noted = [statement for statement in stored[row] if statement.percent == 100]
        kept = [statement for statement in stored[row] if statement.kind in NOT_JUDGED_AGAIN]
        merged = merge_statements(noted, [*judged, *kept])
        rows += [(int(authorities.targets.offsets[row]), statement) for statement in merged]
    return TreatmentTable.empty().extended(rows)


def find_treated_cases(
    corpus: str, snapshot: Snapshot, table: TreatmentTable, set_aside: SetAside
) -> Iterator[TreatedCase]:
    """Yield each case with full text that is not set aside, and of which the model found something negative."""
    authorities = authorities_of(snapshot)
    statements = StatementIndex(authorities, table)
    for number in statements.treated_cases(kinds.NEGATIVE).tolist():
        treated = authorities[number]
        if treated.has_text and not set_aside.has_case(treated):
            findings = attribute_findings(treated, check_statements(treated, statements, kinds.NEGATIVE))
            if any(finding.probability < 1 for finding in findings):
                yield corpus, treated, statements, findings


def collect_examples(cases: list[TreatedCase], labels: CaseLabels) -> dict[str, list[tuple[int, dict, bool]]]:
    """Return each regression's examples: the number of the case, the features of a claim, and the right answer.

    A grave treatment bears out a claim of doubt too, but only the case that raised a doubt is credited with it.
    """
    examples = {TREATED: [], CREDITED: []}
    for number, (corpus, treated, statements, findings) in enumerate(cases):
        if (treatments := labels.get((corpus, treated.key))) is None:
            continue
        for gravity in (kinds.GRAVE, kinds.DOUBTFUL):
            claims = make_claims(treated, statements, list(filter(may_be_firm, findings)), gravity)
            agents = {by for by, kind in treatments if GRAVITIES[kind] == gravity}
            if claims:
                is_treated = bool(agents if gravity == kinds.GRAVE else treatments)
                examples[TREATED].append((number, claims[0].features, is_treated))
            for claim in (claim for claim in claims if agents and claim.agent is not None):
                treating = treated.authorities[claim.agent]
                is_credited = any(copy.key in agents for copy in (treating, *treating.copies))
                examples[CREDITED].append((number, claim.features, is_credited))
    return examples


def train_evidence_model(examples: dict[str, list[tuple[int, dict, bool]]], path: Path) -> None:
    """Write the weights of both regressions, and print how each does on cases that it has not learned."""
    weights, names = {}, list(examples[TREATED][0][1])
    for regression, own in examples.items():
        cases, features, answers = zip(*own, strict=True)
        inputs, truth = np.array([list(row.values()) for row in features], float), np.array(answers)
        model = LogisticRegression(C=INVERSE_PENALTY, max_iter=2000)
        folds = GroupKFold(CHECKING_FOLDS)
        unseen = cross_val_predict(model, inputs, truth, groups=cases, cv=folds, method="predict_proba")[:, 1]
        print(f"{regression}: {truth.sum()} of {len(truth)} are true")
        for level in LEVELS:
            found = unseen >= level
            print(f"    from {level}: precision {truth[found].mean():.3f}, recall {found[truth].mean():.3f}")
        model.fit(inputs, truth)
        weights[regression] = np.append(model.coef_[0], model.intercept_)
    np.savez(path, features=np.array(names), **weights)
