"""Labelled passages that are drawn from the grammar in `templates.toml`."""

import random
import re
import tomllib
from pathlib import Path

from training.treatment.torch_network import Label

from legalsim.citations.linking.case_references import CASE, MaskedSentence
from legalsim.citator.candidates import Candidate
from legalsim.citator.features import CitedCase
from legalsim.citator.network import FIRST_NEGATIVE, Speaker, Verdict
from legalsim.citator.treatment_words import Strength

GRAMMAR = tomllib.loads(Path(__file__).with_name("templates.toml").read_text("utf-8"))
FRAME_WEIGHTS = {"writer": 7, "hedged": 0.5, "named": 6, "unnamed": 1.5, "argued": 3, "nobody": 9, "refused": 1.5}
SPEAKERS = {
    "writer": Speaker.THE_WRITER,
    "hedged": Speaker.THE_WRITER,
    "refused": Speaker.THE_WRITER,
    "unnamed": Speaker.AN_UNNAMED_COURT,
    "argued": Speaker.NO_COURT,
}
LETTERS = "SBCD"
LETTER = re.compile(rf"\b[{LETTERS}]\b")
TREATED, TREATING = 0, 1


def draw_passage(rng: random.Random) -> tuple[Candidate, list[CitedCase], dict[int, Label]]:
    """Return a random candidate, the cases that it names, and the label of each list that it treats."""
    while True:
        name = rng.choice([*GRAMMAR["verdicts"], "OVERRULED", "OVERRULED", "HELD_WRONG"])
        [who] = rng.choices(list(FRAME_WEIGHTS), list(FRAME_WEIGHTS.values()))
        if (name == "SUPERSEDED" and who != "unnamed") or (who == "refused" and Verdict[name] < FIRST_NEGATIVE):
            continue
        try:
            text = expand(rng.choice(GRAMMAR["frames"][who]), GRAMMAR["phrases"] | GRAMMAR["verdicts"][name], rng)
        except KeyError:  # This verdict has no wording for that frame.
            continue
        break
    before, sentence, _ = re.split("[«»]", text.replace("^", ""))
    verdict = Verdict.UPHELD if who == "refused" else Verdict[name]
    strength = Strength.STRONG if verdict >= Verdict.UPHELD else Strength.POSITIVE
    candidate = Candidate((masked(before),) if before.strip() else (), masked(sentence), (), strength)
    years = 1980, 2000, rng.choice([1970, 1990]), rng.choice([1970, 1990])
    cases = [
        CitedCase(place, rng.choice([0, year]), 0, rng.choice([1, 1, 2, 3, 8])) for place, year in enumerate(years)
    ]
    if who == "nobody" or (who == "argued" and verdict < FIRST_NEGATIVE):
        return candidate, cases, {}
    agent = len(Speaker) + candidate.lists.index([TREATING]) if who == "named" else SPEAKERS[who]
    label = Label(verdict, agent, "^" in text, who == "hedged")
    return candidate, cases, {index: label for index, places in enumerate(candidate.lists) if places == [TREATED]}


def expand(phrase: str, phrases: dict[str, list[str]], rng: random.Random) -> str:
    """Return a phrase with each name in braces replaced by a random phrase of that name."""
    return re.sub(r"\{(\w+)\}", lambda found: expand(rng.choice(phrases[found[1]]), phrases, rng), phrase)


def masked(words: str) -> MaskedSentence:
    """Return a sentence with a capital, and with a placeholder for each letter that stands for a case."""
    lists = [[LETTERS.index(letter)] for letter in LETTER.findall(words)]
    words = " ".join(LETTER.sub(CASE, words).split())
    return MaskedSentence(0, 0, words[0].upper() + words[1:], lists)
