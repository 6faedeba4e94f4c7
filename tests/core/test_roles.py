"""Cutting a judgment into sentences, and the roles and voices that the shipped model gives them."""

import random
from pathlib import Path

import numpy as np
import pytest

from legalsim.judgments.parts.judgment import Parts, Voice
from legalsim.judgments.roles import Role, Sentences, label_sentences
from legalsim.judgments.roles.features import describe
from legalsim.judgments.roles.network import Network, NgramVocabulary
from legalsim.judgments.roles.splitting import MAX_SENTENCE_LENGTH, split_sentences

HEADER = "Sorrel Mills v Collector of Aranya\nSupreme Court of India\n4 May 2009\nJUDGMENT\n"
LAW = (
    "It is well settled that a power which affects civil rights must be exercised fairly, and that the principles of "
    "natural justice must be read into a statute unless they are expressly excluded."
)
PARAGRAPHS = [
    (
        Role.FACTS,
        "1. The appellant runs a flour mill at Aranya under a licence dated 3.4.1998. On 12.6.2003 the Collector "
        "cancelled the licence. Aggrieved, the appellant filed a writ petition before the High Court.",
    ),
    (
        Role.LOWER_COURT,
        "2. The High Court held that the licence was a mere privilege and that no hearing was due. The High Court "
        "accordingly dismissed the writ petition.",
    ),
    (
        Role.ARGUMENT,
        "3. Mr. Teasel, learned counsel for the appellant, submitted that the order was made without any notice. The "
        "mill had never been inspected. He further contended that the order gives no reasons.",
    ),
    (
        Role.ARGUMENT,
        "4. Per contra, learned counsel for the respondent urged that the Act provides for no hearing. According to "
        "him, the appellant had an alternative remedy.",
    ),
    (Role.ISSUE, "5. The question for consideration is whether a licence can be cancelled without a hearing?"),
    (
        Role.STATUTE,
        '6. Section 9 of the Act reads as under:\n"9. Cancellation of licence.- (1) The Collector may, by order in '
        "writing, cancel any licence granted under sub-section (2) of section 4, subject to such conditions as may be "
        'prescribed."',
    ),
    (
        Role.PRECEDENT,
        '7. In Burdock v. State of Aranya, (1981) 2 SCC 10, this Court observed:\n"No man shall be condemned unheard, '
        'and the rule applies to every authority which decides upon the rights of another."',
    ),
    (
        Role.ANALYSIS,
        f"8. We are unable to accept the contention of the respondent. {LAW} There is nothing in the language of the "
        "section to suggest such an exclusion.",
    ),
    (Role.ORDER, "9. The appeal is allowed and the judgment of the High Court is set aside. No order as to costs."),
]
TEXT = HEADER + "\n".join(words for _, words in PARAGRAPHS)


def pieces(text, body=0):
    return [text[start:end] for start, end in zip(*split_sentences(text, body), strict=True)]


@pytest.mark.parametrize(
    "expected",
    [
        ["The Addl. Sessions Judge fined Mr. Oak Rs. 500. ", "He paid it."],
        ["It was proved by PW 4. ", "The offence is under the Cr.P.C. ", "It is bailable."],
        ["See Oak Tel. Co. v. The Elm Mills, 288 Pac. 316, at 320."],
        ["The suit was dismissed.\n", "112. The plaintiff appealed.\n", "112.1. He lost."],
        ["The suit was dismissed.", "12. In the result it fails.", "Lastly, the costs follow."],
        ["Oak v Elm\n", "Supreme Court of India\n", "4 May 2009\n\n", "The suit fails."],
        ["He raises two points:\n", "(a) that no notice was given; and\n", "(b) that the order has no reasons."],
        ["The Court said: ", '"No man shall be condemned unheard by any authority, however high it may be placed."'],
        ["The appellant, who worked the mill, went to the\nHigh Court, which declined to hear him on\nany point."],
    ],
)
def test_a_judgment_is_cut_where_a_role_can_change(expected):
    assert pieces("".join(expected)) == [piece.strip() for piece in expected]


def test_any_text_is_covered_once_by_its_sentences():
    chance = random.Random(0)
    parts = ["", " ", "\n", "\n\n", ".", '"', "“", "”", ":", "12. ", "(a) ", "Addl. ", "The ", "\x01", "न्याय", "\ud800"]
    parts += ["It is dismissed. ", "x" * 2500, "and so " * 400]
    for _ in range(300):
        text = "".join(chance.choices(parts, k=chance.randint(0, 14)))
        body = chance.randint(0, len(text))
        sentences = label_sentences(text, body)
        words = [text[sentence.start : sentence.end] for sentence in sentences]
        assert "".join("".join(words).split()) == "".join(text.split())
        assert all(piece == piece.strip() and 0 < len(piece) <= MAX_SENTENCE_LENGTH for piece in words)
        assert all(sentence.end <= body for sentence in sentences if sentence.start < body)
        assert all(0 <= sentence.holding_score <= 1 for sentence in sentences)
        assert list(Sentences.restored(sentences.stored())) == list(sentences)


def test_each_paragraph_of_a_plain_judgment_opens_in_its_role():
    parts = Parts(TEXT, len(HEADER))
    assert parts.role_at(0) is Role.HEADER
    expected = [role for role, _ in PARAGRAPHS]
    found = [parts.role_at(TEXT.index(words)) for _, words in PARAGRAPHS]
    # The reasoning comes just before the order, where the annotators call it the holding.
    assert [Role.ANALYSIS if role is Role.HOLDING else role for role in found] == expected


def test_the_statement_of_law_has_the_highest_holding_score():
    sentences = label_sentences(TEXT, len(HEADER))
    assert sentences.holding_scores.argmax() == sentences.index_at(TEXT.index(LAW))


def test_voices_come_from_the_roles():
    parts = Parts(TEXT, len(HEADER))
    voices = {
        "runs a flour mill": Voice.COURT,
        "mere privilege": Voice.LOWER_COURT,
        "had never been inspected": Voice.COUNSEL,
        "condemned unheard": Voice.QUOTATION,
        "unable to accept the contention": Voice.COURT,
        "must be exercised fairly": Voice.COURT,
    }
    assert {words: parts.voice_at(TEXT.index(words)) for words in voices} == voices
    of_paragraphs = [parts.voice_of(TEXT.index(words), TEXT.index(words) + len(words)) for _, words in PARAGRAPHS]
    assert of_paragraphs[:5] == [Voice.COURT, Voice.LOWER_COURT, Voice.COUNSEL, Voice.COUNSEL, Voice.COURT]
    assert of_paragraphs[-2:] == [Voice.COURT, Voice.COURT]


@pytest.mark.parametrize("body", [0, len(HEADER)])
def test_a_judgment_of_a_few_lines_is_read_by_its_words(body):
    text = (
        f"{HEADER}1. The Collector cancelled the licence.\n2. Learned counsel submitted that no hearing is due.\n"
        "3. We hold that a licence cannot be cancelled without a hearing.\n4. The appeal is allowed."
    )
    *header, facts, argument, holding, order = label_sentences(text, body).roles
    assert set(header) == {Role.HEADER}
    assert (facts, argument, order) == (Role.FACTS, Role.ARGUMENT, Role.ORDER)
    assert holding in (Role.HOLDING, Role.ANALYSIS)


def test_a_block_quotation_needs_no_marks():
    text = TEXT.replace('"', "")
    sentences = label_sentences(text, len(HEADER))
    quoted = [text[sentence.start : sentence.end][:6] for sentence in sentences if sentence.is_quotation]
    assert quoted == ["9. Can", "No man"]


def test_words_quoted_within_a_sentence_are_a_quotation():
    text = TEXT.replace("be exercised fairly", 'be exercised "justly and fairly"')
    parts = Parts(text, len(HEADER))
    assert [parts.voice_at(text.index(words)) for words in ("be exercised", "justly")] == [Voice.COURT, Voice.QUOTATION]


def test_a_text_with_no_sentence_has_the_courts_voice():
    parts = Parts(" \n")
    assert (len(parts.sentences), parts.voice_at(1), parts.voice_of(0, 2)) == (0, Voice.COURT, Voice.COURT)


def test_numpy_runs_the_network_as_torch_trained_it(monkeypatch):
    monkeypatch.syspath_prepend(Path(__file__).parents[2])
    from training.roles import examples, network

    text = TEXT * 5  # It has more sentences than are embedded at once.
    features = describe(text, *split_sentences(text), 0)
    vocabulary = NgramVocabulary(np.unique(features.ngrams)[1::2])
    network.torch.manual_seed(0)
    trained = network.Network(vocabulary, features.measures.shape[1], examples.FLAG_COUNT).eval()
    trained.embeddings *= 30
    batch = [examples.labelled_example(vocabulary, features, np.zeros((len(features.measures), len(Role))))]
    expected, _ = trained(batch, trained.embed(batch, None)[0])
    np.testing.assert_allclose(Network(trained.exported()).logits(features), expected.detach().numpy(), atol=0.01)
