"""`check` on slip opinions used as drafts, against a collection of the American corpus.

usage: python benchmarks/us_planted_faults.py COLLECTION OPINIONS SLIP_OPINIONS [--seeds 5] [--verbose]

The faults and the verdicts are those of planted_faults.py. They are planted only on cases that OPINIONS hold, or that
two of them cite. Those cases are found by plain patterns, and are also the sound authorities. The slip opinions are
first put in paragraphs by legalsim, so that a fault can be planted across the end of a line.
"""

import argparse
import json
import random
import re
from collections import Counter, defaultdict
from pathlib import Path

from legalsim import Library
from legalsim_indexer.readers.documents import read_text
from legalsim_plugin.check.report import NEGATIVE_TREATMENT
from planted_faults import check, gravest, shares, verdict_on, verdict_on_quotation
from planting import CHANGES, OF_CITATIONS, SYLLABLES, VERBS, Fault, Planter
from saving import FORMS
from us_queries import paragraphs_of

CITED = re.compile(
    r"""
    (?P<name> (?:[A-Z][\w.&'’-]*,?\ (?:&\ )?){1,5} v\.\ (?:(?:[A-Z][\w.&'’-]*|of|&),?\ ){1,7} )
    (?P<citation> (?P<volume>\d{1,3}) \ U\.\ ?S\.\ (?P<page>\d{1,4}) ) \b [\d,\ –-]* (?: \( (?P<year>\d{4}) \) )?
    """,
    re.X,
)
STAR = re.compile(r'<span class="star-pagination">\*(\d+)</span>')
SENTENCE = re.compile(r"(?<=[a-z]{3}\. )[A-Z][a-z]+ [a-z ,]{110,300}(?=\. [A-Z])")


def key_of(found):
    return f"{found['volume']} U.S. {found['page']}"


def read_corpus(folder):
    """The opinions by citation, and the citations that two or more of them print with a name."""
    held, cited = {}, Counter()
    for path in sorted(folder.glob("*.json")):
        opinion = json.loads(path.read_text())
        markup = opinion["html_lawbox"] or opinion["html"] or ""
        if own := re.search(r"\d+ U\.S\. \d+", markup[:200]):
            held[own[0]] = opinion
        cited.update({key_of(found) for found in CITED.finditer(re.sub(r"<[^>]*>", "", markup))})
    return held, {key for key, count in cited.items() if count > 1}


def a_sentence(opinion, chance):
    """One of the court's own, and the page on which it starts."""
    sentences = [one for paragraph in paragraphs_of(opinion) for one in SENTENCE.findall(paragraph)]
    sentence = chance.choice(sentences) if sentences else None
    at = (opinion["html_lawbox"] or "").find(sentence[:40]) if sentence else -1
    pages = STAR.findall(opinion["html_lawbox"], 0, at) if at >= 0 else []
    return sentence, int(pages[-1]) if pages else None


class AmericanPlanter(Planter):
    def __init__(self, text, held, known, seed):
        self.text, self.chance, self.held, self.faults, self.sound = text, random.Random(seed), held, [], []
        self.cited = {key_of(one): one for one in CITED.finditer(text) if key_of(one) in known | held.keys()}

    def _miscited(self, kind, key):
        """Every full citation of the case is changed alike."""
        volume, page = int(self.cited[key]["volume"]), int(self.cited[key]["page"])
        wrong = {
            "wrong year": key,
            "wrong volume": f"{volume + self.chance.randint(1, 3)} U.S. {page}",
            "wrong page": f"{volume} U.S. {page + self.chance.randint(1, 60)}",
            "another case's citation": self.chance.choice(sorted(self.held)),
        }[kind]

        def changed(found):
            if key_of(found) != key:
                return found[0]
            year = found["year"] and int(found["year"]) + 2 * (kind == "wrong year")
            return f"{found['name']}{wrong}" + (f" ({year})" if year else " ")

        if self.cited[key]["year"] or kind != "wrong year":
            self.text = CITED.sub(changed, self.text)
            self.faults.append(Fault(kind, wrong, "citation"))

    def _quoting(self, kind, key):
        name = re.sub(r"^(?:\w+\. )?(?:In|See|Cf\.|Compare) ", "", self.cited[key]["name"])
        source = (
            self.chance.choice(list(self.held.values())) if "invented" in kind or "name" in kind else self.held[key]
        )
        words, page = a_sentence(source, self.chance)
        if words and kind == "an invented quotation":
            words = " ".join(self.chance.sample(words.lower().split(), len(words.split())))
        elif words and kind in (*CHANGES, "pieces out of order"):
            words = self._changed(kind, words)
        if not words or (kind == "a wrong page" and not page):
            return ""
        if kind == "a wrong page":
            self.faults.append(Fault(kind, str(page + 3), "pinpoint"))
            return f"“{words}.” {name}{key}, {page + 3}."
        if kind == "sound":
            self.sound.append(words)
        else:
            self.faults.append(Fault(kind, words, "quotation"))
        ways = (
            f"In {name}{key}, this Court {self.chance.choice(VERBS)} “{words}.”",
            f"The law is clear. “{words}.” {name}{key}.",
            f"The law is clear. See {name}{key} (“{words}”).",
            f"The Court has explained:\n> {words}.\n{name}{key}.",
        )
        return self.chance.choice(ways)

    def planted(self):
        keys = self.chance.sample(sorted(self.cited), len(self.cited))
        miscited = keys[: len(keys) // 2][: len(OF_CITATIONS)]
        for kind, key in zip(self.chance.sample(OF_CITATIONS, len(OF_CITATIONS)), miscited, strict=False):
            self._miscited(kind, key)
        quotable = [key for key in keys if key in self.held and key not in miscited]
        kinds = [
            "an invented quotation",
            "true words under the wrong name",
            "a wrong page",
            "pieces out of order",
            *CHANGES,
        ]
        kinds = [*self.chance.sample(kinds, 5), "sound", "sound"] if quotable else []
        added = [self._quoting(kind, self.chance.choice(quotable)) for kind in kinds]
        first, second = ("".join(self.chance.sample(SYLLABLES, 3)).title() for _ in range(2))
        key = f"{self.chance.randint(260, 320)} U.S. {self.chance.randint(900, 999)}"
        self.faults.append(Fault("an invented case", key, "exists"))
        return "\n".join([self.text, *filter(None, added), f"See also {first} Industries v. {second}, {key} (1935)."])


def verdicts_on_sound_authorities(review, cited, tell):
    for key in cited:
        cases = [one for one in review.authorities if key in one.citations]
        alarms = [one.message for case in cases for one in case.problems if one.kind != NEGATIVE_TREATMENT]
        if alarms or not cases:
            tell("ALARM", cited[key][0], alarms)
        yield "alarm" if alarms or not cases else "no alarm"


def main(collection, opinions, slips, seeds, verbose):
    library, (held, known) = Library(collection), read_corpus(opinions)
    faults, sound, quotations = defaultdict(Counter), Counter(), Counter()

    def tell(*words):
        if verbose:
            print(*(str(one)[:300] for one in words), sep=" | ")

    for path in sorted(slips.glob("*.txt")):
        text = read_text(path, library.jurisdiction)
        cited = AmericanPlanter(text, held, known, 0).cited
        sound.update(verdicts_on_sound_authorities(library.check(text, support=False), cited, tell))
        for seed, form in zip(range(seeds if cited else 0), list(FORMS) * seeds, strict=False):
            planter = AmericanPlanter(text, held, known, f"{seed} {path.stem}")
            review = check(library, planter.planted(), form)
            for fault in planter.faults:
                result, message = verdict_on(review, fault)
                faults[fault.kind][result] += 1
                if result != ("caution" if fault.what == "pinpoint" else "failed"):
                    tell("MISSED", path.stem, form, fault.kind, result, fault.sign, message)
            for found in (verdict_on_quotation(review, words) for words in planter.sound):
                quotations[gravest([found.result] if found else [])] += 1
                if not found or found.result != "confirmed":
                    tell("SOUND QUOTATION", path.stem, form, found and found.message)
    for kind, counts in sorted(faults.items()):
        print(f"{kind}: {shares(counts)}")
    print("all planted faults:", shares(sum(faults.values(), Counter())))
    print("sound authorities:", shares(sound))
    print("sound quotations:", shares(quotations))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    for argument in ("collection", "opinions", "slips"):
        parser.add_argument(argument, type=Path)
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument("--verbose", action="store_true")
    main(**vars(parser.parse_args()))
