"""One spelling for words that British and American writers spell differently."""

import re

_OUR_WORDS = """arm behavi cand clam col demean endeav fav flav harb hon hum lab misdemean neighb od parl rig rum
    savi tum val vap vig"""
_ENDINGS = "|s|ed|ing|er|ers|able|ably|ite|ites|itism|al|hood|hoods"
_RULES = tuple(
    (re.compile(american), british)
    for american, british in (
        # dishonored, laborer
        (rf"((?:dis|un|mis)?(?:{'|'.join(_OUR_WORDS.split())}))or({_ENDINGS})", r"\1our\2"),
        # offense, defenses
        (r"(offen|defen|preten)se(s?)", r"\1ce\2"),
        # Both spell the verb "licensed", so the noun joins it.
        (r"(licen)c(e|es|ed|ing|ee|ees)", r"\1s\2"),
        # regularization, cognizable; but not seize or prize
        (r"([a-z]{3,}[^aeiou]i)z(e|es|ed|er|ers|ing|able|ance|ant|ation|ations)", r"\1s\2"),
        (r"(anal|paral)yz(e|es|ed|ing)", r"\1ys\2"),
        (r"(cent|theat|fib|lit|kilomet)er(s?)", r"\1re\2"),
        (r"(judg|acknowledg|abridg|lodg)ement(s?)", r"\1ment\2"),
        (r"(instal|enrol|fulfil)lment(s?)", r"\1ment\2"),
        (r"(wil|skil)lful(ly)?", r"\1ful\2"),
        (r"(program)(s?)", r"\1me\2"),
    )
)
_ANY_VARIANT = re.compile("|".join(variant.pattern for variant, _ in _RULES))


def normalise_spelling(word: str) -> str:
    """Return the standard spelling of a lower-case word, so that "labor" and "labour" become one term."""
    for variant, usual in _RULES if _ANY_VARIANT.fullmatch(word) else ():
        if match := variant.fullmatch(word):
            return match.expand(usual)
    return word
