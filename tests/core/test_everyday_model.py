"""The model that recognises everyday words, and translates them into terms of art."""

import pytest
from training.everyday.questions import read_questions

from legalsim.everyday.model import shipped_model


@pytest.mark.parametrize(
    ("text", "is_everyday"),
    [
        ("my landlord wants the flat back for his son", True),
        ("can the cops keep me locked up without telling a judge", True),
        ("the company fired him and never asked for his side", True),
        ("sacked without a hearing", True),
        ("cheque dishonour notice", False),
        ("sacked", False),
        ("the burden of proving the plea of self-defence lies on the accused", False),
        ("bona fide requirement landlord eviction comparative hardship", False),
        ("Alder Mills Limited v Union of India and Others", False),
    ],
)
def test_everyday_words_are_told_from_a_lawyers(text, is_everyday):
    assert shipped_model().is_everyday(text) is is_everyday


@pytest.mark.parametrize(
    ("text", "jurisdiction", "phrase"),
    [
        ("my landlord wants the flat back for his son", "india", "bona fide requirement"),
        ("I was sacked without a hearing", "india", "natural justice"),
        ("the cops questioned me without reading my rights", "us", "custodial interrogation"),
    ],
)
def test_a_question_leads_to_its_term_of_art(text, jurisdiction, phrase):
    found = shipped_model().terms_of_art(text, jurisdiction, 5)
    assert phrase in [term.phrase for term in found]
    assert [term.probability for term in found] == sorted((term.probability for term in found), reverse=True)


def test_unknown_words_and_an_unknown_jurisdiction_give_no_terms():
    assert shipped_model().terms_of_art("qzxv wkjq", "india", 5) == []
    assert shipped_model().terms_of_art("I was sacked", "atlantis", 5) == []


def test_the_questions_that_were_set_aside_often_get_one_of_their_terms():
    questions = [question for question in read_questions() if question.is_set_aside][:200]
    hits = sum(
        any(term.phrase in one.phrases for term in shipped_model().terms_of_art(one.text, one.jurisdiction, 5))
        for one in questions
    )
    assert hits >= 70
