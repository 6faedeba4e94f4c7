"""Work out the number that each page bears, from its running head or foot."""

import re

_NUMBER = re.compile(r"(?:^|(?<=\s))[-–(\[]?(\d{1,4})[-–)\]]?(?=\s|$)")


def page_numbers(heads_and_feet: list[list[str]]) -> list[int | None]:
    """Return each page's printed number, or None, given the lines that were removed from its head and foot.

    A number is a page's if the page before or after it has the one before or after. A first page seldom bears its
    number, so the page before a page 2 is page 1. A cover has none, and a separate opinion may count from 1 again.
    """
    printed = [{int(number) for line in lines for number in _NUMBER.findall(line)} for lines in heads_and_feet]
    numbers: list[int | None] = []
    for place, own in enumerate(printed):
        last = numbers[-1] if numbers else None
        following = printed[place + 1] if place + 1 < len(printed) else set()
        if last and last + 1 in own:
            numbers.append(last + 1)
        elif counted := [number for number in own if number + 1 in following]:
            numbers.append(min(counted))
        else:
            numbers.append(1 if 2 in following or own == {1} else None)
    return numbers
