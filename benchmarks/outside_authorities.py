"""A small collection's outside authorities, held against a whole collection that has their texts.

usage: python benchmarks/outside_authorities.py SMALL WHOLE CORPUS [--only identity topics points facts check warnings]

SMALL is built from a few years of WHOLE's judgments. CORPUS is the folder with points/ and facts/. An outside authority
is scored as the case of WHOLE whose citation it has; one with no such citation is never right.
"""

import argparse
from collections import Counter, defaultdict
from pathlib import Path

import numpy as np

from legalsim import Library, Options
from legalsim.citations.cases.reporters import find_citations
from legalsim.similarity.metrics.retrieval import measure_run
from legalsim_indexer.readers.labels import read_qrels
from legalsim_indexer.readers.sources import read_file
from legalsim_plugin.authorities.authority import authorities_of
from legalsim_plugin.check.report import NEGATIVE_TREATMENT, WRONG_CITATION
from legalsim_plugin.citator.citator import citator_of

LABELS = Path(__file__).parent / "labels"
OPTIONS = Options(k=10, explain=False)
MUCH_CITED = 5  # judgments


class Comparison:
    def __init__(self, small, whole, corpus):
        self.library, self.whole, self.corpus = Library(small), Library(whole).snapshot(), corpus
        self.small = self.library.snapshot()
        self.authorities = authorities_of(self.small)

    def case_of(self, case_id):
        """The same for all copies of a judgment. An answer whose file is empty stays, and is never found."""
        row = self.whole.cases.row_of(case_id)
        return case_id if row is None else int(self.whole.cases.first_copies[row])

    def scored_as(self, case_id, citations):
        if case_id:
            return self.case_of(case_id)
        rows = (row for key in citations for row in self.whole.citations.keys[key])
        return next((int(self.whole.cases.first_copies[row]) for row in rows), None)

    def ranking(self, results):
        """A second authority for one case keeps its place, and is wrong."""
        ranked = []
        for place, result in enumerate(results):
            case = self.scored_as(result.id, result.citations)
            ranked.append(f"nothing {place}" if case is None or str(case) in ranked else str(case))
        return ranked

    def votes(self):
        """For each outside authority and each case of the whole collection, the judgments that join the two."""
        votes = Counter()
        for row, case_id in enumerate(self.small.cases.ids):
            its_row = self.whole.cases.row_of(case_id)
            starts = (mention.start for mention in self.whole.store.case_mentions(its_row))
            meant = dict(zip(starts, self.whole.citations.targets[its_row].tolist(), strict=True))
            mentions = zip(
                self.small.store.case_mentions(row), self.authorities.mentioned_in(row).tolist(), strict=True
            )
            pairs = ((number, meant.get(mention.start, -1)) for mention, number in mentions if number >= 0)
            votes.update({(number, int(self.whole.cases.first_copies[case])) for number, case in pairs if case >= 0})
        return votes

    def identity(self):
        by_case, by_authority, mislinked = defaultdict(Counter), defaultdict(Counter), 0
        for (number, case), count in self.votes().items():
            if not self.authorities[number].has_text:
                by_case[case][number] = by_authority[number][case] = count
            elif self.case_of(self.authorities[number].key) != case:
                mislinked += count
        for fault, groups in (("cases are split", by_case), ("authorities merge cases", by_authority)):
            for least in (2, MUCH_CITED):
                some = [group for group in groups.values() if group.total() >= least]
                strays = sum(group.total() - max(group.values()) for group in some)
                print(
                    f"{sum(len(group) > 1 for group in some) / len(some):.1%} of {len(some):,} {fault}, of those cited "
                    f"{least} times or more; {strays / sum(group.total() for group in some):.1%} of citations stray"
                )
        print(f"{mislinked} links to a held case lead elsewhere in the whole collection")

    def topics(self):
        last_day, ranks = self.small.cases.days.max(), []
        for line in (LABELS / "leading-cases.tsv").read_text("utf-8").splitlines()[1:]:
            query, ids = line.split("\t")
            cases = {self.case_of(case_id) for case_id in ids.split()}
            if wanted := {str(case) for case in cases if self.whole.cases.days[case] <= last_day}:
                ranked = self.ranking(self.library.search(query, options=OPTIONS).authorities)
                ranks.append(next((rank for rank, case in enumerate(ranked, 1) if case in wanted), OPTIONS.k + 1))
        shares = " / ".join(f"{np.mean(np.array(ranks) <= depth):.2f}" for depth in (1, 3, 10))
        print(f"a leading case first / in the top 3 / in the top 10, of {len(ranks)} topics: {shares}")

    def _retrieval(self, name, ask):
        judged = read_qrels(read_file(self.corpus / name / "qrels.txt"))
        qrels = {query: {str(self.case_of(case)): 1 for case in cases} for query, cases in judged.items()}
        runs = {"authorities": {}, "results": {}}
        for query in qrels:
            text = (self.corpus / name / "queries" / f"{query}.txt").read_text("utf-8")
            for kind, run in runs.items() if text.strip() and (found := ask(text)) else ():
                run[query] = self.ranking(getattr(found, kind))
        figures = (f"{kind} {measure_run(qrels, run)['ndcg10']:.3f}" for kind, run in runs.items())
        print(f"{name}, nDCG@10 of {len(qrels)} queries:", ", ".join(figures))

    def points(self):
        self._retrieval("points", lambda text: self.library.search(text, options=OPTIONS))

    def facts(self):
        self._retrieval("facts", lambda text: self.library.recommend(text, options=OPTIONS))

    def _problems(self, cited):
        checked = self.library.check(f"The petitioner relies on the decision of this Court in {cited}.").authorities
        return (
            {problem.kind for one in checked for problem in one.problems} - {NEGATIVE_TREATMENT}
            if checked
            else {"unread"}
        )

    def check(self):
        printed = []
        for line in (LABELS / "sound-authorities.txt").read_text("utf-8").splitlines():
            citation = next(find_citations(line, self.small.jurisdiction))
            if len(self.small.citations.unresolved[citation.key]) or len(self.small.citations.keys[citation.key]):
                printed.append((line[: citation.start], line[citation.start :]))
        alarmed = {name + cited: kinds for name, cited in printed if (kinds := self._problems(name + cited))}
        swapped = [name + other for name, cited in printed for _, other in printed if other != cited]
        kinds = [self._problems(cited) for cited in swapped]
        print(
            f"{len(printed) - len(alarmed)} of {len(printed)} sound authorities that are printed here pass",
            alarmed or "",
        )
        print(
            f"given one another's citations, {np.mean([WRONG_CITATION in one for one in kinds]):.1%} of {len(kinds):,} "
            f"are wrong citations, and {sum(not one for one in kinds)} pass"
        )

    def warnings(self):
        """Of the cases that the whole collection warns of, those with a firm finding in one of these judgments."""
        small_ids, expected = set(self.small.cases.ids), set()
        citator = citator_of(self.whole)
        for row in np.flatnonzero(self.whole.cases.present).tolist():
            case = citator.authorities[row]
            sources = {self.whole.cases.ids[one.source] for one in citator.negative_findings(case) if not one.doubt}
            if sources & small_ids and case.key not in small_ids and citator.warnings(case):
                expected.add(int(self.whole.cases.first_copies[row]))
        outside = range(self.authorities.text_count, len(self.authorities))
        warned = [number for number in outside if citator_of(self.small).warnings(self.authorities[number])]
        by_citation = {self.scored_as(None, self.authorities[number].record.citations) for number in warned}
        by_mention = {case for number, case in self.votes() if number in warned}
        print(
            f"{len(warned)} outside authorities have a warning. Of {len(expected)} that the whole collection warns of "
            f"on this evidence, {len(expected & by_citation)} are among them by their citations, and "
            f"{len(expected & (by_citation | by_mention))} counting those that these judgments cite by name alone"
        )


if __name__ == "__main__":
    measures = ["identity", "topics", "points", "facts", "check", "warnings"]
    parser = argparse.ArgumentParser(description=__doc__)
    for argument in ("small", "whole", "corpus"):
        parser.add_argument(argument, type=Path)
    parser.add_argument("--only", nargs="+", choices=measures, default=measures)
    arguments = parser.parse_args()
    comparison = Comparison(arguments.small, arguments.whole, arguments.corpus)
    for measure in arguments.only:
        getattr(comparison, measure)()
