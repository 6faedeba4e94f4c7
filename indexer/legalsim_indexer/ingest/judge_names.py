"""Give each judge of the new cases one name, and write the table of judges, for a build and for `add`."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from legalsim.arrays.files import save_table
from legalsim.arrays.ragged import Ragged
from legalsim.arrays.strings import Strings
from legalsim.judgments.judges.grouping import Use, group_by_judge
from legalsim.jurisdiction import Jurisdiction
from legalsim.text.dates import ONE_YEAR
from legalsim_plugin.collection.judge_table import JUDGES, JudgeTable


class ListedBench(NamedTuple):
    """A case's court, or "", and its judges as its record spells them."""

    court: str
    spellings: tuple[str, ...]


class _Entry(NamedTuple):
    court: str
    spelling: str
    name: str


def save_judge_table(folder: Path, new: Sequence[ListedBench], days: np.ndarray, jurisdiction: Jurisdiction) -> None:
    """Write the folder's table of judges, with the new cases after any that it has. `days` has every case's date.

    The index has the earlier cases under their names already. So those stay, and a judge's new cases get that name.
    """
    earlier = JudgeTable.load(folder)
    entries = list(map(_Entry, earlier.courts, earlier.spellings, earlier.names))
    first_new, years = len(days) - len(new), (days // ONE_YEAR).tolist()
    rows: list[list[int]] = [earlier.benches[row].tolist() for row in range(len(earlier.benches))]
    rows += [[] for _ in range(len(rows), first_new)]

    benches: Counter[tuple[Use, ...]] = Counter()
    stored_names: dict[Use, str] = {}
    for (numbers, year), count in Counter(zip(map(tuple, rows), years, strict=False)).items():
        names = {Use(entries[n].court, entries[n].spelling, year): entries[n].name for n in numbers}
        benches[tuple(names)] += count
        stored_names |= names
    sole_court = _sole_court({bench.court for bench in new} | {entry.court for entry in entries})
    new_benches = [
        tuple(Use(bench.court or sole_court, spelling, year) for spelling in bench.spellings)
        for bench, year in zip(new, years[first_new:], strict=True)
    ]
    benches.update(new_benches)

    names = _name_uses(benches, stored_names, jurisdiction)
    number_of = {entry: number for number, entry in enumerate(entries)}
    for bench in new_benches:
        rows.append(
            [number_of.setdefault(_Entry(use.court, use.spelling, names[use]), len(number_of)) for use in bench]
        )
    table = JudgeTable(
        Strings.of(entry.court for entry in number_of),
        Strings.of(entry.spelling for entry in number_of),
        Strings.of(entry.name for entry in number_of),
        Ragged.of(rows),
    )
    save_table(table, folder, JUDGES)


def _sole_court(courts: set[str]) -> str:
    """Return the collection's court if it has only one, which is then that of the cases that state none, or ""."""
    stated = courts - {""}
    return stated.pop() if len(stated) == 1 else ""


def _name_uses(
    benches: Counter[tuple[Use, ...]], stored_names: dict[Use, str], jurisdiction: Jurisdiction
) -> dict[Use, str]:
    """Return the judge's name for each use of a spelling. It is the judge's commonest stored name, if there is one."""
    names: dict[Use, str] = {}
    for judge in group_by_judge(benches, jurisdiction.fold_word):
        stored: Counter[str] = Counter()
        for use, count in judge.uses.items():
            if use in stored_names:
                stored[stored_names[use]] += count
        names |= dict.fromkeys(judge.uses, stored.most_common(1)[0][0] if stored else judge.name)
    return names
