"""How much a judgment is found to say of each case that it mentions."""

import random

import pytest

from legalsim import CitationReader
from legalsim.citator.discussion import depth_of, measure_discussion

ALDER = "Alder Mills v. Balan, (1970) 1 SCC 100"
BEECH = "Beechwood Clinic v. Sethi, (1971) 1 SCC 101"
RULE = "A ferry licence cannot be cancelled unless the boatman has first been heard by the river warden of the district"
REASONS = "The warden must give his reasons in writing, and must send them to the boatman. "


def depths(text):
    return [depth_of(length) for length in measure_discussion(text, CitationReader().read(text).cases)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (f"See {ALDER} and {BEECH}. {REASONS * 20}", ["mentioned", "mentioned"]),
        (f"{RULE}, as was held in {ALDER}. {REASONS * 20}", ["cited"]),
        (f"In {ALDER} this Court considered the powers of a river warden. {REASONS * 12}", ["discussed"]),
        (f"Next is {ALDER}. In that case a licence was cancelled. {REASONS * 12}", ["discussed"]),
        (f"In {ALDER} this Court considered the powers of a river warden.\n7. {REASONS * 12}", ["mentioned"]),
        (f"In {ALDER} it was said: “{REASONS * 45}”\n8. See {BEECH}.", ["examined", "mentioned"]),
    ],
)
def test_depth_follows_how_much_is_said(text, expected):
    assert depths(text) == expected


def test_each_mention_has_a_length_and_no_words_are_counted_twice():
    generator = random.Random(1)
    pieces = [f"See {ALDER}. ", f"In {BEECH} it was said: “", f"{ALDER}; ", REASONS, "\n4. ", "”\n", f"{RULE}: "]
    for _ in range(60):
        text = "".join(generator.choices(pieces, k=generator.randint(1, 14)))
        mentions = CitationReader().read(text).cases
        lengths = measure_discussion(text, mentions)
        assert len(lengths) == len(mentions) and min(lengths, default=0) >= 0
        assert sum(lengths) <= len(text) - sum(mention.end - mention.start for mention in mentions)
