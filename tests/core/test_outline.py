import random

import pytest

from legalsim.judgments.headers.reading import body_start
from legalsim.judgments.parts.judgment import Parts, Voice
from legalsim.judgments.parts.opinions import find_final_order, find_opinions
from legalsim.text.numbering import paragraph_at
from legalsim_plugin.authorities.authority import authorities_of

REASONS = "The question is one of construction, and the statute must be read as a whole.\n" * 40
DISPOSAL = "For these reasons the appeal is allowed, and the decree is set aside.\n"


def labels(text):
    return [opinion.label for opinion in find_opinions(text)]


def test_separate_opinions():
    text = f"{REASONS}OAK, J. (dissenting)\n{REASONS}K. Elm, J.\nI agree.\nAsh, C.J. - {REASONS}"
    assert labels(text) == ["OAK, J. (dissenting)", "K. Elm, J.", "Ash, C.J."]


@pytest.mark.parametrize(
    "quoted",
    [
        "In the words of Oak, J.\n",
        "The opinions in that case ran thus:\nOak, J.\n",
        "Oak, J. (as he then was)\n",
        "Oak, J.\n“The power is plenary.”\n",
        "Oak, J.- It is plenary.\nElm, J.- It is not.\n",
    ],
)
def test_a_judge_of_another_case_heads_no_opinion(quoted):
    assert labels(REASONS + quoted + REASONS) == []


@pytest.mark.parametrize(
    ("ending", "label", "opening"),
    [
        (f"{DISPOSAL}Appeal allowed.", "The final order", "For these"),
        (f"OAK, J. (dissenting)\n{REASONS}{DISPOSAL}", "The close of the last opinion", "For these"),
        (f"OAK, J.\n{REASONS}Order of the Court\n{DISPOSAL}", "The final order", "Order of"),
    ],
)
def test_the_final_order(ending, label, opening):
    text = REASONS * 2 + ending
    found = find_final_order(text, find_opinions(text))
    assert found.label == label and text.startswith(opening, found.offset)


def test_any_text_gives_an_outline_within_it():
    chance, pieces = (
        random.Random(0),
        ["OAK, J.", "\n", "\n", "ORDER", ":", "“", DISPOSAL, REASONS, "(dissenting)", " "],
    )
    headings_found = 0
    for _ in range(300):
        text = "".join(chance.choices(pieces, k=chance.randint(0, 12)))
        separate = find_opinions(text)
        offsets = [part.offset for part in (*separate, find_final_order(text, separate)) if part]
        parts = Parts(text)
        assert parts.leading in parts.opinions and parts.voice_at(len(text) // 2) in Voice
        assert offsets == sorted(offsets) and all(0 <= offset < len(text) for offset in offsets)
        headings_found += len(offsets)
    assert headings_found > 60


DIFFERS = "I have read the opinion of my learned Brother Oak. I regret that I am unable to agree with him.\n"


@pytest.mark.parametrize(
    ("text", "roles"),
    [
        (f"OAK, J.\n{REASONS}ELM, J.\n{DIFFERS}{REASONS}", ["majority", "dissenting"]),
        (
            f"OAK, J.\nI would allow it.\n{REASONS}ELM, J.\n{DIFFERS}{REASONS}ASH, J.\nI agree with my Brother Elm.\n",
            ["dissenting", "majority", "concurring"],
        ),
        (f"OAK, J.\n{REASONS}ELM, J.\n{REASONS}", [None, None]),
    ],
    ids=["a dissent", "the first is outvoted", "nothing shows"],
)
def test_which_opinion_is_the_majority(text, roles):
    assert [opinion.role for opinion in Parts(text).opinions] == roles


def test_whose_words_each_sentence_is():
    sentences = {
        "Learned counsel submits that no notice is due.\n": Voice.COUNSEL,
        "The section reads: “No notice shall be due to a person who has left the village.”\n": Voice.QUOTATION,
        "To sum up, we hold that a notice is always due.\n": Voice.COURT,
        f"ELM, J.\n{DIFFERS}{REASONS}": Voice.DISSENT,
    }
    text = f"OAK, J.\n{REASONS}" + "".join(sentences)
    parts = Parts(text)
    assert [parts.voice_at(text.index(one) + len(one) - 12) for one in sentences] == list(sentences.values())
    assert text.startswith("To sum up", parts.conclusions(parts.leading))


def test_a_stored_outline_is_what_would_be_read(library):
    snapshot = library.snapshot()
    assert len(snapshot.annotations.outlines) == len(snapshot.cases)
    for row in range(len(snapshot.cases)):
        text, stored = snapshot.store.text(row), authorities_of(snapshot).judgment(row).parts
        read = Parts(text, body_start(text, snapshot.jurisdiction), snapshot.case(row).author)
        assert (stored.opinions, stored.end) == (read.opinions, read.end)
        assert list(map(stored.conclusions, stored.opinions)) == list(map(read.conclusions, read.opinions))


def test_a_stored_layout_is_what_would_be_read(library):
    snapshot = library.snapshot()
    assert len(snapshot.annotations.layouts) == len(snapshot.cases)
    for row in range(len(snapshot.cases)):
        text, layout = snapshot.store.text(row), authorities_of(snapshot).judgment(row).layout
        assert layout.body == body_start(text, snapshot.jurisdiction)
        offsets = range(0, len(text), 7)
        assert list(map(layout.paragraph_at, offsets)) == [paragraph_at(text, offset) for offset in offsets]
