"""Whether extraction is linear: the time for an odd text, over the time for a quarter of it.

usage: python benchmarks/extraction_growth.py

Each time is the least of three. Linear work gives 4, and quadratic work 16.
"""

import time
from itertools import product

from legalsim.citation_reader import CitationReader
from legalsim.judgments.headers.reading import read_header
from measuring import RUNS

WORDS = ["".join(letters).title() for letters in product("bdgkmprst", "aeiou", repeat=3)]
UNITS = [
    *(
        " ",
        "\n",
        "1",
        "A",
        "(",
        "<",
        ".",
        "A ",
        "1 ",
        "v. ",
        "A v. B ",
        "Section 1, ",
        "1, ",
        "(1)",
        "1978 ",
        "AIR ",
        "Act ",
    ),
    *("(1978) 1 SCC 248 : ", "The Big Act of ", "X (supra) overruled ", "A v. B is overruled and ", "s. 3 of the Act "),
    *("{} v. {}, ", "{} {} Act, 1990, s. 4. ", "{} (supra), {} v. State. ", "Section 5 and "),
    *("IPC Section 1, ", "Aa, In re, "),
]


def seconds(reader, unit, size):
    text = "Section 1" + "".join(
        unit.format(WORDS[2 * n % 90_000], WORDS[2 * n % 90_000 + 1]) for n in range(size // len(unit))
    )
    start = time.process_time()
    reader.read(text)
    read_header("", text, reader.jurisdiction)
    return time.process_time() - start


if __name__ == "__main__":
    reader = CitationReader()
    seconds(reader, "s. 3 IPC ", 100)
    for unit in UNITS:
        short, long = (min(seconds(reader, unit, size) for _ in range(RUNS)) for size in (25_000, 100_000))
        print(f"{unit!r:32} {long:6.2f} s for 100,000 characters, {long / short:4.1f} times a quarter")
