"""Lists and counts as the reasons word them."""


def format_list(names: list[str], max_shown: int = 3) -> str:
    """Return some names joined by semicolons, as in "a; b; c; and 2 more"."""
    rest = f"; and {len(names) - max_shown} more" if len(names) > max_shown else ""
    return "; ".join(names[:max_shown]) + rest


def format_count(count: int, noun: str) -> str:
    """Return a count with its noun, as in "1 case" and "2,000 cases"."""
    return f"1 {noun}" if count == 1 else f"{count:,} {noun}s"
