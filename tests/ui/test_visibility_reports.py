"""Every way of giving a draft leaves out its unseen text and says so, and reads or lists the rest."""

import io

import docx
import pytest

from legalsim.drafts.omissions import Omission
from legalsim_ui.web.app import create_app
from support import unseen
from support.office import open_document, paragraph, word_file
from support.office import run as word_run
from support.unseen import HERON, LEAD

FORMATS = ["direct.docx", "style.odt", "group.rtf", "rule.html", "inline.mht", "invisible.pdf"]
HIDDEN_CASE = {
    "a.docx": word_file(paragraph(word_run(LEAD) + word_run(HERON, unseen.VANISH))),
    "a.odt": open_document(f"<text:p>{LEAD}{unseen.span('Secret', HERON)}</text:p>", unseen.ODT_STYLES),
    "a.rtf": rf"{{\rtf1 {LEAD}{{\v {HERON}}}}}".encode(),
    "a.html": f"<p>{LEAD}<p hidden>{HERON}".encode(),
    "a.mht": unseen.archive(f"<p>{LEAD}<p hidden>{HERON}".encode()),
}


@pytest.fixture
def saved(tmp_path):
    def save(name, data):
        (tmp_path / name).write_bytes(data)
        return tmp_path / name

    return save


@pytest.fixture
def post(sample):
    client = create_app(sample).test_client()
    return lambda route, name, data: client.post(route, data={"file": (io.BytesIO(data), name)})


@pytest.mark.parametrize("name", FORMATS)
def test_a_hidden_word_does_not_confirm_a_quotation(sample, run, saved, post, name):
    data = unseen.HIDDEN[name]
    printed = run("check", saved(name, data), "-c", sample)
    assert printed.code == 1 and Omission.HIDDEN in printed.out
    for review in (
        run("check", saved(name, data), "-c", sample, "--json").json,
        post("/api/v1/check", name, data).json,
    ):
        assert [one["result"] for one in review["quotations"]] == ["failed"]
        assert (review["notes"], review["unread"], review["summary"]["unchecked"]) == ([Omission.HIDDEN], [], 0)


@pytest.mark.parametrize("name", FORMATS)
def test_every_way_in_says_that_text_was_left_out(sample, run, saved, post, name):
    data = unseen.HIDDEN[name]
    for command in (["check", "-c", sample], ["recommend", "-c", sample], ["citations"]):
        answer = run(*command, saved(name, data), "--json")
        assert Omission.HIDDEN in answer.out and Omission.HIDDEN in answer.err, command[0]
    for route in ("/draft", "/draft?format=report", "/api/v1/check", "/api/v1/recommend"):
        assert Omission.HIDDEN in post(route, name, data).text, route


@pytest.mark.parametrize("name", FORMATS[1:])
def test_the_word_comments_say_that_text_was_left_out(sample, run, saved, tmp_path, name):
    run("check", saved(name, unseen.HIDDEN[name]), "-c", sample, "--annotate", tmp_path / "checked.docx")
    assert any(
        "Hidden or deleted text was left out" in one.text for one in docx.Document(tmp_path / "checked.docx").comments
    )


@pytest.mark.parametrize("name", HIDDEN_CASE)
def test_a_hidden_authority_is_not_cited_and_leaves_nothing_unchecked(sample, run, saved, name):
    path = saved(name, HIDDEN_CASE[name])
    checked = run("check", path, "-c", sample, "--json", "--fail-unchecked")
    assert (checked.code, checked.json["authorities"]) == (0, [])
    assert run("citations", path, "--json").json[0]["cases"] == []


@pytest.mark.parametrize("name", unseen.SET_ASIDE)
def test_an_overruled_case_outside_the_body_is_found(sample, run, saved, name):
    path = saved(name, unseen.SET_ASIDE[name])
    checked = run("check", path, "-c", sample)
    assert checked.code == 1 and "verruled" in checked.out
    assert "Heron" in run("citations", path).out


@pytest.mark.parametrize("name", unseen.NOT_READ)
def test_a_part_that_is_not_read_counts_as_unchecked(post, name):
    review = post("/api/v1/check", name, unseen.NOT_READ[name]).json
    assert review["summary"]["unread"] == 1 and review["summary"]["unchecked"] >= 1


def test_a_comment_stands_on_a_word_quotation_that_has_a_hidden_word(sample, run, tmp_path):
    document = docx.Document()
    written = document.add_paragraph(unseen.BEFORE)
    written.add_run("not ").font.hidden = True
    written.add_run(unseen.AFTER)
    document.save(tmp_path / "draft.docx")
    run("check", tmp_path / "draft.docx", "-c", sample, "--annotate", tmp_path / "checked.docx")
    checked = docx.Document(tmp_path / "checked.docx")
    comments = " ".join(one.text for one in checked.comments)
    assert "Hidden or deleted text was left out" in comments and "Failed" in comments
    assert "This is about" not in comments
    assert [one.text for one in checked.paragraphs[0].runs if one.font.hidden] == ["not "]


def test_a_word_that_markdown_strikes_through_does_not_confirm_a_quotation(library):
    review = library.check(f"{unseen.BEFORE}~~not~~ {unseen.AFTER}")
    assert ([one.result for one in review.quotations], review.notes) == (["failed"], [Omission.STRUCK])
