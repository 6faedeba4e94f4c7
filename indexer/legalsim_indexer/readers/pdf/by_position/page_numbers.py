"""Work out the number that each page bears, from its running head or foot."""

import re

_NUMBER = re.compile(r"(?:^|(?<=\s))[-–(\[]?(\d{1,4})[-–)\]]?(?=\s|$)")


def page_numbers(heads_and_feet: list[list[str]]) -> list[int]:
    """Return each page's number, given the lines that were removed from its head and foot.

    A printed number is a page's if the page before or after it has the one before or after. A page that bears none
    follows the page before it, except that the page before a page 2 is page 1. So the count starts again after a cover,
    and at a separate opinion that has its own numbers.
    """
    printed = [{int(number) for line in lines for number in _NUMBER.findall(line)} for lines in heads_and_feet]
    numbers: list[int] = []
    for place, own in enumerate(printed):
        last = numbers[-1] if numbers else 0
        following = printed[place + 1] if place + 1 < len(printed) else set()
        if last + 1 in own:
            numbers.append(last + 1)
        elif counted := [number for number in own if number + 1 in following]:
            numbers.append(min(counted))
        else:
            numbers.append(1 if 2 in following or own == {1} else last + 1)
    return numbers
