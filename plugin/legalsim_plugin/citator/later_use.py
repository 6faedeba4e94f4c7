"""What later courts take from a case: the propositions that they cite it for, and the passages that they quote."""

from dataclasses import replace
from typing import Any

import orjson

from legalsim_plugin.authorities.authority import Authority
from legalsim_plugin.citator.citing_passages import read_citing_evidence
from legalsim_plugin.citator.propositions import choose_propositions
from legalsim_plugin.citator.quotations import find_quoted_passages
from legalsim_plugin.collection.known_terms import KnownTerms
from legalsim_plugin.details import LaterUse, Proposition, QuotedParagraph
from legalsim_plugin.results import Reference

MAX_CITERS_READ = 400


def find_later_use(terms: KnownTerms, cited: Authority, max_citers: int) -> LaterUse:
    """Return what a case is cited for and what is quoted from it, by reading its latest citing judgments."""
    evidence = [read_citing_evidence(terms, citer, cited) for citer in cited.latest_citers(max_citers)]
    if not evidence:
        return LaterUse()
    propositions = choose_propositions(terms, cited, evidence)
    quoted = find_quoted_passages(terms.analyser, cited, evidence)
    return LaterUse(propositions, quoted.most_quoted, len(evidence), quoted.quoters)


def later_use_to_json(use: LaterUse) -> str:
    """Return a case's later use as the JSON that a build stores."""
    return orjson.dumps(use, option=orjson.OPT_SERIALIZE_NUMPY | orjson.OPT_NON_STR_KEYS).decode()


def later_use_from_stored(stored: dict[str, Any]) -> LaterUse:
    """Return the later use for the object that `later_use_to_json` wrote."""

    def paragraph(fields: dict[str, Any]) -> QuotedParagraph:
        return replace(QuotedParagraph(**fields), by=fields["by"] and Reference(**fields["by"]))

    def proposition(fields: dict[str, Any]) -> Proposition:
        own_words = fields["own_words"] and paragraph(fields["own_words"])
        return replace(Proposition(**fields), by=Reference(**fields["by"]), own_words=own_words)

    return LaterUse(
        list(map(proposition, stored["propositions"])),
        list(map(paragraph, stored["quoted"])),
        stored["judgments_read"],
        {int(offset): ids for offset, ids in stored["quoters"].items()},
    )
