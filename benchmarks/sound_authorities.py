"""`check` on the best-known cases, each cited rightly and by itself. Any problem but negative treatment is false.

usage: python benchmarks/sound_authorities.py COLLECTION benchmarks/labels/sound-authorities.txt
"""

import argparse
from pathlib import Path

from legalsim import Library
from legalsim_plugin.check.report import NEGATIVE_TREATMENT


def main(collection, authorities):
    library, lines, alarmed = Library(collection), authorities.read_text("utf-8").splitlines(), 0
    for line in lines:
        checked = library.check(
            f"The petitioner relies on the decision of this Court in {line}.", support=False
        ).authorities
        kinds = {problem.kind for one in checked for problem in one.problems} - {NEGATIVE_TREATMENT}
        if kinds or not checked:
            alarmed += 1
            print(f"{line}: {', '.join(sorted(kinds)) or 'not read'}")
    print(f"false alarms on {alarmed} of {len(lines)}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("collection", type=Path)
    parser.add_argument("authorities", type=Path)
    main(**vars(parser.parse_args()))
