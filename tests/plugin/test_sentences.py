"""`Library.sentences`: stored by a build, kept by `add`, and computed for collections that lack the table."""

from dataclasses import asdict

import pytest

from legalsim import Library, add, build
from legalsim.errors import NotFoundError
from legalsim.judgments.roles import label_sentences
from legalsim_plugin.authorities.by_reference import case_lookup_of
from legalsim_plugin.collection.manifest import read_manifest, write_manifest
from legalsim_ui import create_app
from support.recent import QUARREL
from support.texts import NEW_CASE, format_1, format_2, format_3, numbered_judgment, write_all

HERON = "fictional-heron"


def words_and_roles(library, case):
    text = library.text(case)
    return [(text[sentence.start : sentence.end], sentence.role) for sentence in library.sentences(case)]


def test_each_sentence_has_its_role_and_opinion(library):
    found, sentences = words_and_roles(library, HERON), library.sentences(HERON)
    assert found[0] == ("Heron v State of Aranya", "header")
    assert found[-1] == ("The appeal is dismissed.", "order")
    assert sentences[0].opinion is None
    assert sentences[-1].opinion in ("majority", "unknown")
    assert not any(sentence.is_quotation for sentence in sentences)


def test_what_a_build_stores_is_what_the_model_says(library):
    snapshot = library.snapshot()
    judgment = case_lookup_of(snapshot).find_judgment(HERON)
    assert len(snapshot.annotations.sentences) == len(snapshot.cases)
    assert list(judgment.parts.sentences) == list(label_sentences(judgment.cleaned_text, judgment.layout.body))


@pytest.mark.parametrize("unpack", [format_1, format_2, format_3])
def test_an_older_format_gives_the_same_roles(unpack, tmp_path, library):
    assert words_and_roles(Library(unpack(tmp_path)), HERON) == words_and_roles(library, HERON)


@pytest.mark.parametrize("has_the_table", [True, False])
def test_an_added_case_has_its_own_sentences(tmp_path, has_the_table):
    root = tmp_path / "collection"
    build(root, [write_all(tmp_path / "first", {"first": numbered_judgment(1)})], fast=True)
    before = Library(root).sentences("first")
    if not has_the_table:
        forget_sentences(root)
    add(root, [write_all(tmp_path / "later", {"walnut": NEW_CASE})])
    library = Library(root)
    assert [bool(stored) for stored in library.snapshot().annotations.sentences] == [has_the_table, True]
    assert library.sentences("first") == before
    assert words_and_roles(library, "walnut")[-1][0] == NEW_CASE.splitlines()[-1]


def forget_sentences(root):
    """Make a collection look as if it had been built without the table of sentences."""
    manifest = read_manifest(root)
    for path in manifest.folder(root).glob("sentences.*"):
        path.unlink()
        del manifest.files[path.name], manifest.checksums[path.name]
    write_manifest(root, manifest)


def test_a_cited_only_case_has_no_sentences(recent):
    with pytest.raises(NotFoundError, match="text"):
        recent.sentences(QUARREL)


def test_the_api_gives_the_same_sentences(sample, library):
    client = create_app(sample).test_client()
    assert client.get(f"/api/v1/sentences/{HERON}").json == list(map(asdict, library.sentences(HERON)))
    assert client.get("/api/v1/sentences/no-such-case").status_code == 404
