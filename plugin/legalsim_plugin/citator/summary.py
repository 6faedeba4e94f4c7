"""What a list of results shows of a case's treatment, in the form in which a build stores it."""

from dataclasses import dataclass
from typing import Any

import orjson

from legalsim_plugin.results import Reference, Standing, State, Treatment


@dataclass(frozen=True)
class TreatmentSummary:
    """A case's standing, its warnings, and the number of judgments that cite it."""

    standing: Standing
    warnings: list[Treatment]
    cited_count: int

    def stored(self) -> str:
        """Return it as JSON, for `restored`."""
        return orjson.dumps(self).decode()

    @classmethod
    def restored(cls, stored: dict[str, Any]) -> "TreatmentSummary":
        """Return the summary in the parsed form of what `stored` wrote."""
        standing = stored["standing"]
        treatment = standing["treatment"] and _treatment(standing["treatment"])
        return cls(
            Standing(standing["line"], standing["gravity"], treatment, State(standing["state"])),
            list(map(_treatment, stored["warnings"])),
            stored["cited_count"],
        )


def _treatment(stored: dict[str, Any]) -> Treatment:
    cases: dict[str, Any] = {name: stored[name] and Reference(**stored[name]) for name in ("by", "source")}
    return Treatment(**stored | cases)
