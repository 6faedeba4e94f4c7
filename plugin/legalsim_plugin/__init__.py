"""Retrieval: what a program imports to search a collection, embedded or on its own cluster."""

from typing import TYPE_CHECKING

from legalsim.exports import on_first_use

if TYPE_CHECKING:
    from legalsim_plugin.cases.coverage import CourtCoverage, Coverage
    from legalsim_plugin.citator.citers import Citer, CitingCases
    from legalsim_plugin.details import CaseDetails, ProvisionDetails
    from legalsim_plugin.drafts.review import Review
    from legalsim_plugin.engines.thin import pull
    from legalsim_plugin.library import Library
    from legalsim_plugin.options import Options
    from legalsim_plugin.results import Comparison, Reference, Result, Results, Treatment

__all__ = [
    "CaseDetails",
    "Citer",
    "CitingCases",
    "Comparison",
    "CourtCoverage",
    "Coverage",
    "Library",
    "Options",
    "ProvisionDetails",
    "Reference",
    "Result",
    "Results",
    "Review",
    "Treatment",
    "pull",
]
__getattr__ = on_first_use(
    __name__,
    {
        "legalsim_plugin.library": ["Library"],
        "legalsim_plugin.coverage": ["CourtCoverage", "Coverage"],
        "legalsim_plugin.options": ["Options"],
        "legalsim_plugin.results": ["Comparison", "Reference", "Result", "Results", "Treatment"],
        "legalsim_plugin.details": ["CaseDetails", "ProvisionDetails"],
        "legalsim_plugin.citator.citers": ["Citer", "CitingCases"],
        "legalsim_plugin.citator.review": ["Review"],
        "legalsim_plugin.collection.thin": ["pull"],
    },
)
