"""A table that has grown on disk answers as one that was written whole."""

import random

import numpy as np
import pytest

from legalsim.arrays.files import load_table, save_table
from legalsim.arrays.growing import growing
from legalsim.arrays.strings import Lexicon, Postings
from legalsim_indexer.revisions.workspace import link_files

WORDS = ["", "é", *(f"word{number}" for number in range(60))]


def revised(table, folder):
    """Saves it in a new revision, and opens it there."""
    later = folder.with_name(f"{folder.name}+")
    later.mkdir()
    link_files(folder, later)
    save_table(table, later, "table")
    kind = Lexicon if isinstance(table, Lexicon) else Postings
    return load_table(kind, later, "table"), later


def inodes(folder):
    return {path.name: path.stat().st_ino for path in folder.iterdir() if ".added." not in path.name}


@pytest.mark.parametrize("seed", range(10))
def test_strings_grow_without_their_files_being_written_again(tmp_path, seed):
    chance = random.Random(seed)
    (first := tmp_path / "revision").mkdir()
    whole = Lexicon.of(chance.sample(WORDS, chance.randrange(1, 20)))
    save_table(whole, first, "table")
    stored, folder = load_table(Lexicon, first, "table"), first
    for _ in range(4):
        more = chance.sample(WORDS, chance.randrange(12))
        whole, (stored, folder) = whole.extended(more), revised(growing(stored).extended(more), folder)
        assert list(stored.strings) == list(whole.strings) == [stored[number] for number in range(len(stored))]
        assert stored.numbers(WORDS).tolist() == whole.numbers(WORDS).tolist()
        numbers = np.array(chance.choices(range(len(whole)), k=9))
        assert stored.strings.joined(numbers) == whole.strings.joined(numbers)
        assert inodes(folder) == inodes(first)


@pytest.mark.parametrize("seed", range(10))
def test_postings_grow_and_shrink(tmp_path, seed):
    chance = random.Random(seed)

    def entries():
        return [(chance.choice(WORDS[:12]), chance.randrange(20)) for _ in range(chance.randrange(30))]

    (folder := tmp_path / "revision").mkdir()
    save_table(whole := Postings.of(entries()), folder, "table")
    stored = load_table(Postings, folder, "table")
    for _ in range(8):
        more, gone = entries(), chance.sample(range(20), chance.choice([0, 0, 3]))
        whole = whole.extended(more).without(gone)
        stored, folder = revised(growing(stored).extended(more).without(gone), folder)
        assert [stored[word].tolist() for word in WORDS] == [whole[word].tolist() for word in WORDS]
        assert stored.first(WORDS).tolist() == whole.first(WORDS).tolist()
        assert stored.whole.numbers.tolist() == whole.numbers.tolist()


def test_a_part_of_a_mapped_array_is_not_taken_for_its_file(tmp_path):
    (folder := tmp_path / "revision").mkdir()
    save_table(Postings.of([("a", 1), ("a", 2)]), folder, "table")
    stored = load_table(Postings, folder, "table")
    assert revised(Postings(stored.keys[:1], stored.numbers[:1]), folder)[0]["a"].tolist() == [1]
    assert stored["a"].tolist() == [1, 2]
