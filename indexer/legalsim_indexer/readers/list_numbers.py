"""Format the labels of automatically numbered paragraphs."""

_ROMAN = ((1000, "m"), (900, "cm"), (500, "d"), (400, "cd"), (100, "c"), (90, "xc"), (50, "l"), (40, "xl"))
_ROMAN_UNITS = ((10, "x"), (9, "ix"), (5, "v"), (4, "iv"), (1, "i"))
_MAX_NUMBER_IN_LETTERS = 4000
_LETTERS = 26


def format_number(number: int, like: str) -> str:
    """Return a number in the style of `like`: "a", "A", "i" or "I". Any other style gives figures."""
    if like not in ("a", "A", "i", "I") or not 0 < number < _MAX_NUMBER_IN_LETTERS:
        return str(number)
    letters = ""
    if like in "aA":
        repeats, place = divmod(number - 1, _LETTERS)
        letters = chr(ord("a") + place) * (repeats + 1)
    else:
        for value, sign in (*_ROMAN, *_ROMAN_UNITS):
            count, number = divmod(number, value)
            letters += sign * count
    return letters.upper() if like.isupper() else letters


def with_label(label: str, text: str) -> str:
    """Return a paragraph with its label in front. A bare number gets the full stop that marks a paragraph number."""
    label = label.strip()
    if not label:
        return text
    return f"{label}. {text}" if label.isdigit() else f"{label} {text}"
