"""Formats a judgment's brief for a terminal."""

from typing import TYPE_CHECKING

from legalsim_ui.cli.text import indented

if TYPE_CHECKING:
    from legalsim_plugin.details import Brief


def brief_lines(brief: "Brief | None") -> list[str]:
    """Return the outcome, how the bench divided, and the court's own sentences under their headings."""
    if not brief:
        return []
    lines = [f"Outcome: {brief.outcome or 'not clear from the text'}."]
    if brief.split:
        lines.append(brief.split.summary)
    for heading, sentences in (("Issues", brief.issues), ("Held", brief.holdings), ("Order", brief.order)):
        if sentences:
            lines.append(f"{heading}, in the court's words:")
        for sentence in sentences:
            place = f" (para {sentence.paragraph})" if sentence.paragraph else ""
            lines.append(indented(f"“{' '.join(sentence.text.split())}”{place}", "- "))
    return lines
