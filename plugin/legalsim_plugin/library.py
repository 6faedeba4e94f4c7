"""The Python API."""

import threading
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any, TypeVar

from legalsim.errors import BuildMismatchError, InputError
from legalsim.jurisdiction import Jurisdiction
from legalsim_plugin.cases.coverage import Coverage, coverage_of
from legalsim_plugin.cases.describing import case_details, case_text, citers
from legalsim_plugin.cases.overview import Overview, most_cited_outside, overview_of
from legalsim_plugin.cases.provisions import provision_details
from legalsim_plugin.cases.reading import Preview, Reading, preview, reading
from legalsim_plugin.cases.standings import Standings, standings_of
from legalsim_plugin.cases.table_entries import TableEntry, table_entry
from legalsim_plugin.check.report import Review
from legalsim_plugin.check.review import review
from legalsim_plugin.citator.citers import citing_cases
from legalsim_plugin.collection.manifest import read_manifest
from legalsim_plugin.collection.snapshot import Snapshot, open_snapshot
from legalsim_plugin.details import CaseDetails, CaseText, Citer, CitingCases, ProvisionDetails
from legalsim_plugin.engines.choice import engine_of, open_engine
from legalsim_plugin.engines.protocol import Scope, TextRequest
from legalsim_plugin.engines.tree import Rows
from legalsim_plugin.explain.cards import card
from legalsim_plugin.lookup.cases import find_authority, find_case
from legalsim_plugin.lookup.references import cite_as
from legalsim_plugin.lookup.suggest import suggest
from legalsim_plugin.options import Options
from legalsim_plugin.query.lexer import tokenize
from legalsim_plugin.results import Comparison, Reference, Result, Results
from legalsim_plugin.search.alerts import Alerts, citing_alerts, search_alerts
from legalsim_plugin.search.keywords import search_keywords
from legalsim_plugin.search.recommend import more_like, recommend

T = TypeVar("T")
_DEFAULTS = Options()


class Library:
    """A collection, open for searching from any number of threads.

    It follows the collection through rebuilds, and each call is answered from one build alone.
    Wherever a case is asked for, an id, a reporter citation or an unambiguous title will do. So will the key of a
    case that is cited and not held, except where its text is needed.

    For a collection on a cluster, `client` may be an `Elasticsearch` or `OpenSearch` object that you have configured.
    It is used in place of the address in the collection and the settings in the environment.
    """

    def __init__(self, collection: str | Path, client: Any = None) -> None:
        self._root, self._lock, self._client = Path(collection), threading.Lock(), client
        self._snapshot = open_snapshot(self._root, client=client, also=open_engine)
        if client is not None and not self._snapshot.manifest.cluster:
            raise InputError(f"{collection} is not on a cluster, so a client has nothing to search. Push it first.")
        self._follower = None
        if self._snapshot.manifest.thin and self._snapshot.manifest.cluster:
            from legalsim_plugin.engines.thin import Follower

            self._follower = Follower(self._root, self._snapshot.manifest.cluster, client)

    def snapshot(self) -> Snapshot:
        """The live revision."""
        if self._follower:
            self._follower.check()
        with self._lock:
            live, held = read_manifest(self._root), self._snapshot.manifest
            if (live.revision, live.cluster) != (held.revision, held.cluster):
                self._snapshot = open_snapshot(self._root, client=self._client, also=open_engine)
            return self._snapshot

    @property
    def upgrade_note(self) -> str | None:
        """What `rebuild` would add, if the collection is in an older format."""
        return self.snapshot().manifest.upgrade_note

    @property
    def is_fictional(self) -> bool:
        """Whether any of its cases is made up, as those of the sample are."""
        return self.snapshot().manifest.fictional

    @property
    def jurisdiction(self) -> Jurisdiction:
        return self.snapshot().law

    def using(self, work: Callable[[Snapshot], T]) -> T:
        """Does some work on the live revision, and again if a push retired its index meanwhile."""
        while True:
            snapshot = self.snapshot()
            try:
                return work(snapshot)
            except BuildMismatchError:
                if self._follower:
                    self._follower.catch_up()
                if self.snapshot() is snapshot:
                    raise

    def search(self, query: str, like: str | Sequence[str] = (), options: Options = _DEFAULTS) -> Results:
        """Cases that match keywords. With `like`, they are ranked and left out as by `similar`."""
        cases = [like] if isinstance(like, str) else like
        if cases:
            return self.using(lambda snapshot: more_like(snapshot, cases, query, options))
        return self.using(lambda snapshot: search_keywords(snapshot, query, options))

    def similar(self, case: str | Sequence[str], options: Options = _DEFAULTS) -> Results:
        """Cases like this one that it does not cite, and that were not decided after it."""
        if not case:
            raise InputError("Name a case.")
        return self.search("", case, options)

    def recommend(self, text: str, before: str | None = None, options: Options = _DEFAULTS) -> Results:
        """Precedents for a draft or for bare facts, without those that it cites already."""
        return self.using(lambda snapshot: recommend(snapshot, text, before, options))

    def check(self, text: str, unread: Sequence[str] = ()) -> Review:
        """A verdict on each of a draft's authorities and quotations. Nothing of the draft is kept.

        The text may be Markdown. `unread` says which parts of its file it lacks, so that they count as unchecked.
        """
        return self.using(lambda snapshot: review(snapshot, text, unread))

    def cited_by(self, case: str, treatment: str | None = None, offset: int = 0) -> list[Citer]:
        """Twenty citing cases, negative treatment first. `treatment` keeps one kind, or with "negative" all such."""
        return self.using(lambda snapshot: citers(snapshot, find_authority(snapshot, case), offset, treatment))

    def search_citing(
        self, case: str, query: str = "", treatment: str | None = None, options: Options = _DEFAULTS
    ) -> CitingCases:
        """As `cited_by`, among the citing cases that hold every word of the query and pass the filters."""
        return self.using(
            lambda snapshot: citing_cases(snapshot, find_authority(snapshot, case), treatment, query, options)
        )

    def compare(self, first: str, second: str, method: str = "nn-map-conc", may_train: bool = True) -> Comparison:
        """A method other than the default is trained on first use, unless `may_train` is False."""
        from legalsim_plugin.cases.comparison import compare

        return self.using(lambda snapshot: compare(snapshot, first, second, method, may_train))

    def show(self, case: str) -> CaseDetails:
        return self.using(lambda snapshot: case_details(snapshot, find_authority(snapshot, case)))

    def text(self, case: str) -> str:
        return self.using(lambda snapshot: snapshot.store.text(find_case(snapshot, case)))

    def marked_text(self, case: str) -> CaseText:
        """Its text, and where each citation in it is."""
        return self.using(lambda snapshot: case_text(snapshot, find_case(snapshot, case)))

    def read(self, case: str, query: str = "") -> Reading:
        """All that its page shows, with the places that match a query."""
        return self.using(lambda snapshot: reading(snapshot, find_authority(snapshot, case), query))

    def card(self, case: str) -> Result:
        """The case as a list of results shows it, with its warnings. Quicker than `show`."""
        return self.using(lambda snapshot: card(snapshot, find_authority(snapshot, case), 0))

    def cite_as(self, case: str) -> str:
        """Its citation, as a lawyer would copy it."""
        return self.using(lambda snapshot: cite_as(snapshot, find_authority(snapshot, case)))

    def preview(self, case: str) -> Preview:
        return self.using(lambda snapshot: preview(snapshot, find_authority(snapshot, case)))

    def standings(self, ids: Sequence[str]) -> Standings:
        """For a saved list. It goes by ids and keys, so that a namesake is never put in a lost case's place."""
        return self.using(lambda snapshot: standings_of(snapshot, ids))

    def table_entry(self, case: str, paragraphs: Sequence[str] = ()) -> TableEntry:
        """Its proposition is the first of these paragraphs, or else what later courts most cite it for."""
        return self.using(lambda snapshot: table_entry(snapshot, find_authority(snapshot, case), paragraphs))

    def new_matches(self, query: str, like: str | Sequence[str] = (), options: Options = _DEFAULTS) -> Alerts:
        """The cases that hold every word of a search, by when they entered the collection."""
        cases = [like] if isinstance(like, str) else like
        return self.using(lambda snapshot: search_alerts(snapshot, query, cases, options))

    def new_citers(self, case: str, treatment: str | None = None, options: Options = _DEFAULTS) -> Alerts:
        """The cases that cite or treat one, by when they entered the collection."""
        return self.using(lambda snapshot: citing_alerts(snapshot, find_authority(snapshot, case), treatment, options))

    def provision(self, provision: str) -> ProvisionDetails:
        """By its key, "Indian Penal Code, 1860#302", or as a lawyer writes it, "s. 302 IPC"."""
        snapshot = self.snapshot()
        if "#" not in provision and snapshot.register.provisions.keys.numbers([provision])[0] < 0:
            keys = [token.values[0] for token in tokenize(provision, snapshot.reader) if token.kind == "provisions"]
            # A query takes "Fourth Amendment", which has no figure, for plain words.
            keys += (key for key in snapshot.reader.read(provision).provisions() if "#" in key)
            provision = keys[0] if keys else snapshot.reader.catalogue.canonical(provision)
        return self.using(lambda live: provision_details(live, provision))

    def overview(self) -> Overview:
        return overview_of(self.snapshot())

    def most_cited_outside(self) -> Iterator[Result]:
        """The cases that it cites and does not hold, the most cited first, without their warnings."""
        return most_cited_outside(self.snapshot())

    def coverage(self) -> Coverage:
        """How many judgments it holds of each court in each year, and where it has gaps."""
        return coverage_of(self.snapshot())

    def suggest(self, typed: str) -> list[Reference]:
        return suggest(self.snapshot(), typed)

    def trained_methods(self) -> list[str]:
        """The methods that `compare` can use without training."""
        from legalsim.methods.registry import ready_methods
        from legalsim_plugin.cases.comparison import trainer_for

        return list(ready_methods(trainer_for(self.snapshot(), may_train=False)))

    def ping(self) -> None:
        """Raises a `LegalsimError` unless a search would work."""
        self.using(lambda snapshot: engine_of(snapshot).run([TextRequest(Rows((0,)), Scope(len(snapshot.cases)), 1)]))


def searchable(source: Library | Snapshot) -> Snapshot:
    """For a function that takes either: the revision to work on, with its engine open."""
    snapshot = source.snapshot() if isinstance(source, Library) else source
    open_engine(snapshot)
    return snapshot
