"""The result of parsing a keyword query."""

from dataclasses import dataclass, field
from itertools import pairwise

from legalsim.analysis import pair_term
from legalsim_plugin.engines.tree import Node


@dataclass
class ParsedQuery:
    """A query's trees for the engine, and what it asks for. Later steps of a search add to its `notes`."""

    strict: Node | None = None
    """The tree for the query as typed. It is None if the query has nothing to search for."""
    loose: Node | None = None
    """For a query of plain words alone: the tree that matches any of them, rather than all."""
    conditions: tuple[Node, ...] = ()
    """What `loose` requires all the same."""
    terms: list[str] = field(default_factory=list)
    """The terms that are wanted in the text, in order."""
    respelled: list[str] = field(default_factory=list)
    """The same, with each compound written the other way: "work place" for "workplace"."""
    expansions: list[str] = field(default_factory=list)
    """The terms that wildcards stand for."""
    words: list[str] = field(default_factory=list)
    """The wanted words as they were typed, in lower case."""
    provisions: dict[str, str] = field(default_factory=dict)
    """Each provision that is searched for, and the one that the user typed."""
    named_provisions: list[str] = field(default_factory=list)
    """The keys of the provisions that the user typed, and that the collection can describe."""
    provision_terms: list[str] = field(default_factory=list)
    """The terms of those provisions' numbers."""
    cited: list[int] = field(default_factory=list)
    """The numbers of the authorities that the query gives by citation."""
    cited_by_inner_page: list[int] = field(default_factory=list)
    """Those of `cited` of which it gives only a later page."""
    citations: list[str] = field(default_factory=list)
    unknown_citations: list[str] = field(default_factory=list)
    plain_words: str = ""
    """The query without its citations, if it uses no other syntax."""
    notes: list[str] = field(default_factory=list)
    """What the user should be told about the search."""
    is_a_question: bool = False
    phrases: list[list[str]] = field(default_factory=list)
    """The terms of each quoted phrase that is wanted."""

    @property
    def all_terms(self) -> list[str]:
        """The distinct wanted terms, with their other spellings and the expansions of wildcards."""
        return list(dict.fromkeys([*self.terms, *self.respelled, *self.expansions]))

    @property
    def phrasings(self) -> list[list[str]]:
        """The ways of writing the query, for ranking. A provision stands in them by its number."""
        terms, respelled = [*self.terms, *self.provision_terms], [*self.respelled, *self.provision_terms]
        return [terms] if terms == respelled else [terms, respelled]

    @property
    def ranked_terms(self) -> list[str]:
        """The distinct terms of all the phrasings."""
        return list(dict.fromkeys(term for terms in self.phrasings for term in terms))

    @property
    def pairs(self) -> list[str]:
        """The index terms for each two neighbouring terms, in both spellings."""
        return [pair_term(*pair) for terms in (self.terms, self.respelled) for pair in pairwise(terms)]
