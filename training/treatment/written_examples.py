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
from legalsim.citator.treatment_words import Strength, find_treatment_words, plain_letters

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
HELD_THAT = re.compile(r"\b(?:held|observed|view|holding) that ([a-z][\w ,()/-]{25,150})\.$")
PLAIN_SENTENCE = re.compile(r"[A-Z][\w ,()/-]{25,120}\.")
TREATED, TREATING = 0, 1


def phrases_with_fillers(candidates: list[Candidate]) -> dict[str, list[str]]:
    """Return the grammar's phrases, with real clauses and sentences that name no case and have no treatment word.

    They give a written passage the length and the vocabulary of a real one.
    """
    clauses, asides = set(), set()
    for sentence in {sentence.words for candidate in candidates for sentence in candidate.before}:
        if found := HELD_THAT.search(sentence):
            clauses.add(found[1])
        elif PLAIN_SENTENCE.fullmatch(sentence):
            asides.add(sentence)
    fillers = {"law": sorted(filter(is_neutral, clauses)), "aside": sorted(filter(is_neutral, asides))}
    return GRAMMAR["phrases"] | {name: GRAMMAR["phrases"][name] + real for name, real in fillers.items()}


def plain_phrases() -> dict[str, list[str]]:
    """Return the grammar's phrases, weighted so that a sentence is mostly bare: "S was wrongly decided"."""
    phrases = GRAMMAR["phrases"]
    bare = {name: "" for name, choices in phrases.items() if "" in choices} | {"case": "S", "subject": "{case}"}
    return phrases | {name: phrases[name] + [words] * 2 * len(phrases[name]) for name, words in bare.items()}


def is_neutral(words: str) -> bool:
    """Return whether some words have no treatment word, and no letter that the grammar would take for a case."""
    letters = plain_letters(words)
    has_a_word = any(list(find_treatment_words(letters, strength, 0, len(letters))) for strength in Strength)
    return not has_a_word and not LETTER.search(words)


def draw_passage(
    phrases: dict[str, list[str]], rng: random.Random
) -> tuple[Candidate, list[CitedCase], dict[int, Label]]:
    """Return a random candidate, the cases that it names, and the label of each list that it treats."""
    while True:
        name = rng.choice([*GRAMMAR["verdicts"], "OVERRULED", "OVERRULED", "HELD_WRONG"])
        [who] = rng.choices(list(FRAME_WEIGHTS), list(FRAME_WEIGHTS.values()))
        if (name == "SUPERSEDED" and who != "unnamed") or (who == "refused" and Verdict[name] < FIRST_NEGATIVE):
            continue
        try:
            text = expand(rng.choice(GRAMMAR["frames"][who]), phrases | GRAMMAR["verdicts"][name], rng)
        except KeyError:  # This verdict has no wording for that frame.
            continue
        break
    before, sentence, _ = re.split("[«»]", text.replace("^", ""))
    verdict = Verdict.UPHELD if who == "refused" else Verdict[name]
    strength = Strength.STRONG if verdict >= Verdict.UPHELD else Strength.POSITIVE
    candidate = Candidate((masked(before),) if before.strip() else (), masked(sentence), (), strength)
    years = 1980, 2000, rng.choice([1970, 1990]), rng.choice([1970, 1990])
    cases = [draw_case(place, year, rng) for place, year in enumerate(years)]
    if who == "nobody" or (who == "argued" and verdict < FIRST_NEGATIVE):
        return candidate, cases, {}
    agent = len(Speaker) + candidate.lists.index([TREATING]) if who == "named" else SPEAKERS[who]
    label = Label(verdict, agent, "^" in text, who == "hedged")
    return candidate, cases, {index: label for index, places in enumerate(candidate.lists) if places == [TREATED]}


def draw_case(place: int, year: int, rng: random.Random) -> CitedCase:
    """Return a case that is named a random number of times, some of them just before the passage."""
    count = rng.choice([1, 1, 2, 3, 8])
    starts = (-1,) * rng.randrange(count)
    return CitedCase(place, rng.choice([0, year]), 0, count, count > 1 and rng.random() < 0.3, starts=starts)


def expand(phrase: str, phrases: dict[str, list[str]], rng: random.Random) -> str:
    """Return a phrase with each name in braces replaced by a random phrase of that name."""
    return re.sub(r"\{(\w+)\}", lambda found: expand(rng.choice(phrases[found[1]]), phrases, rng), phrase)


def masked(words: str) -> MaskedSentence:
    """Return a sentence with a capital, and with a placeholder for each letter that stands for a case."""
    lists = [[LETTERS.index(letter)] for letter in LETTER.findall(words)]
    words = " ".join(LETTER.sub(CASE, words).split())
    return MaskedSentence(0, 0, words[0].upper() + words[1:], lists)
