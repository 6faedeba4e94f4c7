"""Where a collection may be built, and which libraries' versions its cached stages depend on."""

import pytest

from legalsim.errors import InputError
from legalsim_indexer.build import build
from legalsim_indexer.revisions.workspace import writing
from legalsim_indexer.runtime import stage_cache


@pytest.mark.parametrize("inner", ["sub", "revisions/sub", "../link/sub"])
def test_a_collection_is_not_built_inside_another(tmp_path, inner):
    outer, judgment = tmp_path / "outer", tmp_path / "judgment.txt"
    with writing(outer):
        (outer / "revisions" / ("0" * 16)).mkdir()
    (tmp_path / "link").symlink_to(outer)
    judgment.write_text("Asha Rao v. Binod Sen\nThe appeal is dismissed.")
    with pytest.raises(InputError, match="inside the collection"):
        build(outer / inner, [judgment], fast=True)
    assert not (outer / inner).exists()


@pytest.mark.parametrize("library", ["chardet", "clevercsv", "cssselect2", "tinycss2"])
def test_another_version_of_a_reading_library_invalidates_the_stages(monkeypatch, library):
    before, installed = stage_cache.code_fingerprint.__wrapped__(), stage_cache.version
    monkeypatch.setattr(stage_cache, "version", lambda name: "0.0" if name == library else installed(name))
    assert stage_cache.code_fingerprint.__wrapped__() != before
