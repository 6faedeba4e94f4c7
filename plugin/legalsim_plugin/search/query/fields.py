"""The parts of a query that name a field: `judge:`, `cites:`, `date:` and the rest.

A day is a date as the integer YYYYMMDD.
"""

from dataclasses import dataclass

import numpy as np

from legalsim.analysis import Analyser
from legalsim.errors import InputError
from legalsim.similarity.network.links import Links
from legalsim.text.dates import date_range
from legalsim_plugin.authorities.authority import Authorities
from legalsim_plugin.authorities.by_reference import CaseLookup
from legalsim_plugin.engines.tree import FIRST_DAY, LAST_DAY, Bool, Days, Node, Rows, Tags, all_of, any_term
from legalsim_plugin.search.query.courts import courts_abbreviated


@dataclass(frozen=True)
class FieldParser:
    """Turns a field's value into a node of the query tree. `links` are the citations between cases with full text."""

    analyser: Analyser
    authorities: Authorities
    lookup: CaseLookup
    links: Links

    def parse(self, name: str, value: str) -> Node:
        """Return the node for `name:value`. Raise a LegalsimError if the value means nothing in that field."""
        if name == "court":
            return self._court_node(value)
        if name in ("title", "judge"):
            return self._words_node(name, value)
        if name == "act":
            catalogue = self.authorities.reader.catalogue
            act = catalogue.canonical(value)
            return Tags("acts", (act, *catalogue.counterparts(act)))
        if name in ("cites", "citedby"):
            return self._links_node(name, value)
        return _days_node(name, value, self.authorities.jurisdiction.day_first)

    def _court_node(self, value: str) -> Node:
        """Return the cases of the courts that have this abbreviation, or these words in their names.

        With a stop it is only an abbreviation: "D. Md." has no words of a name.
        """
        names = courts_abbreviated(value, self.authorities.jurisdiction)
        if not names:
            return self._words_node("court", value)
        if "." in value or not self.analyser.terms(value):
            return Tags("court", tuple(names))
        return Bool(should=(Tags("court", tuple(names)), self._words_node("court", value)))

    def _links_node(self, name: str, value: str) -> Rows:
        """Return the cases that cite a case or its copies, or that it cites, which is known only from its text."""
        if name == "cites":
            authority, links = self.lookup.find(value), self.authorities.cites.backward
        else:
            authority, links = self.lookup.find_judgment(value), self.links.forward
        numbers = np.array([authority.number])
        if authority.has_text:
            numbers = self.authorities.cases.with_copies(numbers)
        return Rows(tuple(links.gather(numbers)[0].tolist()))

    def _words_node(self, name: str, value: str) -> Node:
        words = value
        if name == "judge":
            words = self.authorities.jurisdiction.readers.headers.without_honours(value.strip())
        # "Chief Justice" is all honours, and is how some courts list a judge.
        terms = self.analyser.terms(words) or self.analyser.terms(value)
        node = all_of([any_term(f"{name}_terms", [term]) for term in terms if term not in ("v", "vs")])
        if not node:
            raise InputError(f"{name}:{value} has no word to search for.")
        return node


def _days_node(name: str, value: str, day_first: bool) -> Days:
    if name in ("date", "year"):
        if len(value) == len("1990-2005") and value[4] == "-" and value[5:].isdigit():
            value = value.replace("-", "..")
        low, separator, high = value.partition("..")
        high = high if separator else low
        first = date_range(low, day_first)[0] if low else FIRST_DAY
        last = date_range(high, day_first)[1] if high else LAST_DAY
        return Days(first, last)
    first, last = date_range(value, day_first)
    spans = {"before": (FIRST_DAY, first - 1), "after": (last + 1, LAST_DAY), "from": (first, LAST_DAY)}
    return Days(*spans.get(name, (FIRST_DAY, last)))
