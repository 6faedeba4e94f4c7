import random

import pytest

from legalsim.text.outline import final_order, opinions

REASONS = "The question is one of construction, and the statute must be read as a whole.\n" * 40
DISPOSAL = "For these reasons the appeal is allowed, and the decree is set aside.\n"


def labels(text):
    return [opinion.label for opinion in opinions(text)]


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
    found = final_order(text, opinions(text))
    assert found.label == label and text.startswith(opening, found.offset)


def test_any_text_gives_an_outline_within_it():
    chance, pieces = (
        random.Random(0),
        ["OAK, J.", "\n", "\n", "ORDER", ":", "“", DISPOSAL, REASONS, "(dissenting)", " "],
    )
    for _ in range(300):
        text = "".join(chance.choices(pieces, k=chance.randint(0, 12)))
        separate = opinions(text)
        offsets = [part.offset for part in (*separate, final_order(text, separate)) if part]
        assert offsets == sorted(offsets) and all(0 <= offset < len(text) for offset in offsets)
