"""A judgment's own paragraph numbers, among those of what it quotes."""

import random

import pytest

from legalsim.text.numbering import own_paragraphs


def judgment(layout):
    """Return a text with a line for each word of the layout. "q7" is a quoted 7, and '"7' opens a quotation."""
    lines = (
        f"{word}. The court speaks." if word.isdigit() else f"{word.lstrip('q')}. Another court spoke."
        for word in layout.split()
    )
    return "\n".join(lines)


def own_lines(text):
    return [(number, text[start:].partition("\n")[0]) for start, _, number in own_paragraphs(text)]


@pytest.mark.parametrize(
    "layout",
    [
        "1 2 3 4 q6 5 6 7",
        "1 2 3 4 5 q2 q8 6 7 8 9",
        '1 "1 q2 q3 q4 2 3 4 5',
        '1 2 3 "3 q4 q5 q6 q7 q8 q9 4 5 6 7',
        "1 2 3 4 5 6 q1 q2 q3 7 8",
        "1 2 3 4 5 1 2 3 4 5 6 7",
        "1 2 4 5 6",
    ],
)
def test_quoted_numbers_are_not_taken_for_the_judgments_own(layout):
    expected = [(word, f"{word}. The court speaks.") for word in layout.split() if word.isdigit()]
    assert own_lines(judgment(layout)) == expected


def test_a_quoted_paragraph_with_a_slightly_higher_number_never_takes_over():
    generator = random.Random(5)
    for _ in range(100):
        count = generator.randint(8, 30)
        words = [str(number) for number in range(1, count + 1)]
        after = generator.randint(1, count - 3)
        words.insert(after, f"q{after + generator.randint(2, 3)}")
        found = own_lines(judgment(" ".join(words)))
        assert found == [(str(number), f"{number}. The court speaks.") for number in range(1, count + 1)]
