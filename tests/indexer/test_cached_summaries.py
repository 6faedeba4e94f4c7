"""What a build stores of a case's standing and later use is what would be worked out when asked, and never stale."""

import json
import shutil
from dataclasses import asdict

import pytest

from legalsim import Library
from legalsim_indexer.build import build
from legalsim_indexer.change import remove
from legalsim_indexer.stages import cached_summaries
from legalsim_plugin.authorities.authority import authorities_of
from legalsim_plugin.citator.finding import CautionReason
from legalsim_plugin.collection.cached_summaries import CachedSummaries
from legalsim_ui.cli.build import SAMPLE
from support.recent import TEXTS
from support.texts import format_3, write_all

# The fixture of format 3 was changed after its build, and so has no digests. These are as that format writes them.
DOUBTS_IN_FORMAT_3 = """HEDGED QUOTED DISSENT SEPARATE_OPINION ARGUED INDIRECT UNPARSED OTHER_NAME BELOW_THE_APEX
    NOT_ABOVE SMALLER_BENCH LONE_REPORT ANSWERED RESTS_ON IN_SUBSTANCE UNDONE"""
FINDING_IN_FORMAT_3 = {
    "kind": "overruled",
    "start": 0,
    "end": 9,
    "agent_place": None,
    "weight": 0,
    "doubt": "SMALLER_BENCH",
    "particulars": [2, 5],
    "note": "",
}
CINDER = {"id": "fictional-cinder", "title": "Cinder", "date": "2001-02-03", "key": "fictional-cinder"}
QUOTED = {"text": "A canal must be kept.", "count": 2, "paragraph": "4", "offset": 70, "by": CINDER}
LATER_USE_IN_FORMAT_3 = {
    "propositions": [
        {"text": "Canals are kept.", "by": CINDER, "count": 3, "paragraph": "7", "offset": 90, "own_words": QUOTED}
    ],
    "quoted": [QUOTED],
    "judgments_read": 3,
    "quoters": {"70": ["fictional-cinder"]},
}


@pytest.fixture(scope="module")
def digested(tmp_path_factory):
    folder = tmp_path_factory.mktemp("digested")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(cached_summaries, "_MIN_CITING_CASES", 1)
        patch.setattr(cached_summaries, "_CASES_FOR_EACH_USE", 1)
        build(folder / "collection", [SAMPLE, write_all(folder / "in", TEXTS)], fast=True)
    return folder / "collection"


def test_every_case_is_shown_as_it_is_without_the_digests(digested):
    stored, live = Library(digested), Library(digested)
    history, authorities = stored.snapshot().annotations, authorities_of(stored.snapshot())
    live.snapshot().annotations.findings = live.snapshot().annotations.later_uses = CachedSummaries.of()
    live.snapshot().annotations.standings = CachedSummaries.of()
    keys = [authorities[number].key for number in history.standings.numbers.tolist()]
    assert list(map(stored.card, keys)) == list(map(live.card, keys)) and any(stored.card(key).warnings for key in keys)
    shown = [stored.show(authorities[number].key) for number in range(len(authorities))]
    assert shown == [live.show(one.key) for one in shown]
    assert len(history.findings.numbers) >= sum(bool(one.warnings) for one in shown) > 0
    assert len(history.later_uses.numbers) >= sum(bool(one.cited_for.propositions) for one in shown) > 0


def test_a_stored_warning_goes_with_the_judgment_that_gave_it(digested, tmp_path):
    root = shutil.copytree(digested, tmp_path / "collection")
    library = Library(root)
    warned = next(card for key in library.snapshot().cases.ids if (card := library.card(key)).warnings)
    remove(root, library.show(warned.id).cited_by)
    assert library.card(warned.id).warnings == [] and library.show(warned.id).cited_for.propositions == []


def test_the_digests_of_format_3_are_read_as_they_were_meant(tmp_path):
    library = Library(format_3(tmp_path))
    history, row_of = library.snapshot().annotations, library.snapshot().cases.row_of
    finding = FINDING_IN_FORMAT_3 | dict.fromkeys(("source", "agent"), row_of("fictional-cinder"))
    history.findings = CachedSummaries.of([(row_of("fictional-wick"), json.dumps([finding]))])
    history.later_uses = CachedSummaries.of([(row_of("fictional-wick"), json.dumps(LATER_USE_IN_FORMAT_3))])
    shown = library.show("fictional-wick")
    [caution] = shown.cautions
    assert (shown.warnings, caution.kind, caution.by.id) == ([], "overruled", "fictional-cinder")
    assert caution.note == "A bench of 2 cannot overrule one of 5."
    assert json.loads(json.dumps(asdict(shown.cited_for))) == LATER_USE_IN_FORMAT_3
    assert set(DOUBTS_IN_FORMAT_3.split()) <= set(CautionReason.__members__)
