"""Any series of commands and edits, against a simple model of what the collection should then hold."""

import copy
import csv
import itertools
import json
import re
import shutil
import tempfile
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

import pytest
from hypothesis import HealthCheck, Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, precondition, rule, run_state_machine_as_test

from legalsim import Library, NotFoundError, add, build, rebuild, remove, undo
from legalsim_indexer import verify
from support.texts import numbered_judgment

TABLE = "table"
FILES = [f"{folder}/{name}.txt" for folder in ("2012", "2018") for name in ("1", "judgment")] + ["2020/1~2.txt"]
files, choices = st.sampled_from(FILES), st.integers(0, 20)


@dataclass
class Model:
    """Judgments are numbers, and so are the versions of each."""

    held: dict = field(default_factory=dict)
    removed: dict = field(default_factory=dict)
    added: set = field(default_factory=set)
    superseded: set = field(default_factory=set)
    places: dict = field(default_factory=dict)
    erased: dict = field(default_factory=dict)
    courts: dict = field(default_factory=dict)

    def can_trace(self, judgment, version, place):
        """A file that has both moved and changed is a new case. The machine makes none."""
        known = self.held | self.removed | self.erased
        return judgment not in known or version == known[judgment] or place == self.places.get(judgment)


class Collection(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.folder = Path(tempfile.mkdtemp())
        self.root, self.inputs = self.folder / "c", self.folder / "in"
        self.files, self.rows, self.counter = {}, [], itertools.count(1)
        self.model, self.before = Model(), None
        self.meanings, self.opened = {}, {}

    def teardown(self):
        shutil.rmtree(self.folder)

    def found(self, files=None, rows=None):
        in_files = [(*held, place) for place, held in (self.files if files is None else files).items()]
        return in_files + [(*held, TABLE) for held in (self.rows if rows is None else rows)]

    def save(self, files, rows):
        if not all(itertools.starmap(self.model.can_trace, self.found(files, rows))) or not (files or rows):
            return
        self.files, self.rows = files, rows
        shutil.rmtree(self.inputs, ignore_errors=True)
        self.inputs.mkdir()
        for place, held in files.items():
            (self.inputs / place).parent.mkdir(exist_ok=True)
            (self.inputs / place).write_text(numbered_judgment(*held))
        if rows:
            with open(self.inputs / "orders.csv", "w", newline="") as table:
                csv.writer(table).writerows([["text"], *([numbered_judgment(*held)] for held in rows)])

    def new(self):
        return next(self.counter), 0

    @initialize()
    def start(self):
        self.save({place: self.new() for place in FILES[:4]}, [self.new(), self.new()])
        self.index(keep_changes=True)

    @rule(place=files)
    def put_another_judgment(self, place):
        self.save(self.files | {place: self.new()}, self.rows)

    @rule(place=files)
    def edit_a_file(self, place):
        if place in self.files:
            self.save(self.files | {place: (self.files[place][0], next(self.counter))}, self.rows)

    @rule(place=files)
    def delete_a_file(self, place):
        self.save({other: held for other, held in self.files.items() if other != place}, self.rows)

    @rule(first=files, second=files)
    def swap_or_rename(self, first, second):
        renamed = {first: second, second: first}
        self.save({renamed.get(place, place): held for place, held in self.files.items()}, self.rows)

    @rule(at=choices, change=st.sampled_from(["insert", "edit", "delete"]))
    def change_the_table(self, at, change):
        rows = list(self.rows)
        if change == "insert" or not rows:
            rows.insert(at % (len(rows) + 1), self.new())
        elif change == "edit":
            rows[at % len(rows)] = rows[at % len(rows)][0], next(self.counter)
        else:
            del rows[at % len(rows)]
        self.save(self.files, rows)

    @rule(keep_changes=st.booleans())
    def index(self, keep_changes):
        old = self.model if keep_changes else Model(erased=self.model.erased)
        model = copy.deepcopy(old)
        model.held = {judgment: old.held[judgment] for judgment in old.added}
        for judgment, version, place in self.found():
            model.places[judgment] = place
            if judgment not in old.removed | old.erased and (judgment, version) not in old.superseded:
                if judgment in old.added and version != old.held[judgment]:
                    model.superseded.add((judgment, old.held[judgment]))
                model.held[judgment] = version
        options = {} if keep_changes else {"keep_changes": False}
        if model.held:
            self.run(model, lambda: build(self.root, [self.inputs], fast=True, **options))

    def adding(self, found):
        model = copy.deepcopy(self.model)
        for judgment, version, place in found:
            if model.held.get(judgment) != version and judgment not in model.erased:
                if judgment in model.held:
                    model.superseded.add((judgment, model.held[judgment]))
                model.superseded.discard((judgment, version))
                model.held[judgment], model.places[judgment] = version, place or model.places[judgment]
                model.added.add(judgment)
                model.removed.pop(judgment, None)
        return model

    @rule()
    def replace_from_the_folder(self):
        self.run(self.adding(self.found()), lambda: add(self.root, [self.inputs], replace_held=True))

    @rule(place=files)
    def add_a_file(self, place):
        judgment, version = self.files.get(place, (None, None))
        if judgment and self.model.held.get(judgment, version) == version:
            self.run(self.adding([(judgment, version, place)]), lambda: add(self.root, [self.inputs / place]))

    @rule(choice=choices)
    def correct_from_elsewhere(self, choice):
        name = sorted(self.opened)[choice % len(self.opened)]
        judgment, version = self.opened[name][0], next(self.counter)
        model = self.adding([(judgment, version, None)])
        if all(itertools.starmap(model.can_trace, self.found())):
            (path := self.folder / f"corrected-{version}" / f"{name}.txt").parent.mkdir()
            path.write_text(numbered_judgment(judgment, version))
            self.run(model, lambda: add(self.root, [path], replace_held=True))

    @precondition(lambda self: len(self.model.held) > 1)
    @rule(choice=choices)
    def remove_a_case(self, choice):
        name, model = sorted(self.opened)[choice % len(self.opened)], copy.deepcopy(self.model)
        judgment = self.opened[name][0]
        model.removed[judgment] = model.held.pop(judgment)
        model.added.discard(judgment)
        model.courts.pop(judgment, None)
        model.superseded = {pair for pair in model.superseded if pair[0] != judgment}
        self.run(model, lambda: remove(self.root, [name]))

    @precondition(lambda self: len(self.model.held) > 1)
    @rule(choice=choices)
    def erase_a_case(self, choice):
        model = copy.deepcopy(self.model)
        names = sorted(name for name, judgment in self.meanings.items() if judgment in model.held | model.removed)
        name = names[choice % len(names)]
        judgment = self.meanings[name]
        model.erased[judgment] = (model.held | model.removed)[judgment]
        for cases in (model.held, model.removed, model.courts):
            cases.pop(judgment, None)
        model.added.discard(judgment)
        self.run(model, lambda: remove(self.root, [name], erase=True))
        self.before = None

    @rule(choice=choices, by_rebuilding=st.booleans())
    def correct_the_court(self, choice, by_rebuilding):
        name, model = sorted(self.opened)[choice % len(self.opened)], copy.deepcopy(self.model)
        judgment, number = self.opened[name][0], next(self.counter)
        model.courts[judgment] = f"Tribunal {number}"
        model.added.add(judgment)
        table = self.folder / "correction.csv"
        table.write_text(f"id,court\n{name},Tribunal {number}\n")
        command = rebuild if by_rebuilding else partial(add, paths=[])
        self.run(model, lambda: command(self.root, metadata=[table]))
        table.unlink()

    @rule()
    def rebuild_it(self):
        self.run(copy.deepcopy(self.model), lambda: rebuild(self.root))

    @precondition(lambda self: self.before and all(itertools.starmap(self.before.can_trace, self.found())))
    @rule()
    def undo_it(self):
        self.run(self.before, lambda: undo(self.root))

    def revision(self, pattern):
        return [json.loads(path.read_text())["revision"] for path in self.root.glob(pattern)]

    def run(self, model, command):
        was_live, had = self.revision("manifest.json"), self.opened
        report = command()
        if was_live and self.revision("undo-*.json") == was_live:
            self.before = self.model
        self.model, self.opened = model, self.open_every_id()

        assert report.cases == len(model.held)
        assert dict(self.opened.values()) == model.held, "the collection holds what the model does"
        for name, (judgment, _) in self.opened.items():
            assert self.meanings.setdefault(name, judgment) == judgment, "an id never moves to another judgment"
        library = Library(self.root)
        for name, (judgment, _) in self.opened.items():
            court = library.snapshot().case(library.snapshot().cases.row_of(name)).court
            assert court == model.courts.get(judgment, court), "a correction lasts"
        assert verify(self.root).ok, "every checksum is right"
        stored = b"".join(path.read_bytes() for path in self.root.rglob("*.sqlite")) if model.erased else b""
        for judgment in model.erased:
            assert f"Judgment {judgment}, version".encode() not in stored, "an erased text is in no file"
        told = {*report.dropped, *report.removed, *report.replaced}
        for judgment, version in set(had.values()) - set(self.opened.values()):
            assert told & {name for name in had if had[name] == (judgment, version)}, "no text goes in silence"
        for name, (judgment, _) in had.items():
            assert name in self.opened or name in told or judgment not in model.held, "no id goes in silence"
            assert judgment not in model.held or set(had) & {
                n for n, held in self.opened.items() if held[0] == judgment
            }

    def open_every_id(self):
        library, opened = Library(self.root), {}
        for name in {*self.meanings, *library.snapshot().cases.names}:
            try:
                marks = re.search(r"Judgment (\d+), version (\d+)", library.text(name))
            except NotFoundError:
                continue
            opened[name] = int(marks[1]), int(marks[2])
        return opened


@pytest.mark.slow
def test_no_series_of_commands_moves_an_id_or_loses_a_text(pytestconfig):
    chosen = settings(
        max_examples=pytestconfig.getoption("series"),
        stateful_step_count=25,
        derandomize=True,
        database=None,
        deadline=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    run_state_machine_as_test(Collection, settings=chosen)
