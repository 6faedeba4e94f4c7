"""What a build stores of a case's standing and later use is what would be worked out when asked, and never stale."""

import shutil

import pytest

from legalsim import Library
from legalsim_indexer.build import build
from legalsim_indexer.change import remove
from legalsim_indexer.stages import digests
from legalsim_plugin.collection.digest import Digest
from legalsim_plugin.lookup.authorities import authorities_of
from legalsim_ui.cli.building import SAMPLE
from support.recent import TEXTS
from support.texts import write_all


@pytest.fixture(scope="module")
def digested(tmp_path_factory):
    folder = tmp_path_factory.mktemp("digested")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(digests, "_FEWEST_CITERS", 1)
        patch.setattr(digests, "_CASES_FOR_EACH_USE", 1)
        build(folder / "collection", [SAMPLE, write_all(folder / "in", TEXTS)], fast=True)
    return folder / "collection"


def test_every_case_is_shown_as_it_is_without_the_digests(digested):
    stored, live = Library(digested), Library(digested)
    history, authorities = stored.snapshot().history, authorities_of(stored.snapshot())
    live.snapshot().history.findings = live.snapshot().history.later_uses = Digest.of()
    shown = [stored.show(authorities.key(number)) for number in range(len(authorities))]
    assert shown == [live.show(one.key) for one in shown]
    assert len(history.findings.numbers) >= sum(bool(one.warnings) for one in shown) > 0
    assert len(history.later_uses.numbers) >= sum(bool(one.cited_for.propositions) for one in shown) > 0


def test_a_stored_warning_goes_with_the_judgment_that_gave_it(digested, tmp_path):
    root = shutil.copytree(digested, tmp_path / "collection")
    library = Library(root)
    warned = next(card for key in library.snapshot().cases.ids if (card := library.card(key)).warnings)
    remove(root, library.show(warned.id).cited_by)
    assert library.card(warned.id).warnings == [] and library.show(warned.id).cited_for.propositions == []
