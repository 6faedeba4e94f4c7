"""Words that show who speaks in a sentence. They give weak labels for training, and the product never uses them."""

import re
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from legalsim.judgments.roles.features import tokenise

WORD_GROUPS = {
    "argument": """submit submits submitted submission contend contends contended contention argue argues argued
        argument urge urges urged insist insists canvassed""",
    "counsel": "counsel advocate solicitor attorney behalf appearing",
    "the court speaks": "we our us my",
    "lower court": "high tribunal trial sessions below district appeals commissioner",
    "finding": "held found observed concluded opined",
    "citation": "v vs scc scr air supra itr",
    "statute": "section sub clause proviso provides reads article rule",
    "evidence": "witness witnesses pw evidence deceased",
    "events": "filed dated thereafter aggrieved preferred issued",
    "result": "dismissed allowed costs aside disposed reversed affirmed",
    "question": "whether question",
    "conclusion": "therefore accordingly hence thus hold opinion",
}
"""Words by which a sentence's neighbours are described. Learning to predict them teaches what its own words mean."""

_PARTY = r"""(?: [Cc]ounsel | [Aa]dvocate | Attorney | Solicitor | [Aa]micus | Mrs?\. | Ms\. | Dr\. | Shri | Sri
               | \b (?: [Hh]e | [Ss]he | [Tt]hey | [Ii]t\ (?:is|was|has\ been) ) \b
               | \b (?: [Aa]ppellants? | [Rr]espondents? | [Pp]etitioners? | [Aa]ppellees? | Government ) \b )"""
_ARGUES = re.compile(
    rf"""
      {_PARTY} [^;"]{{0,160}}? \b (?: submit(?:s|ted)? | contend(?:s|ed)? | argue[ds]? | urge[ds]? | insists? )
      \b (?: \ (?:before\ us | on\ behalf\ of [^;"]{{0,60}}? | by [^;"]{{0,60}}?) )? ,? \ that \b
    | ^ [^;"]{{0,40}}? \b (?: submission | contention | argument ) s? \b [^;"]{{0,120}}? \b (?:is|was) \ that \b
    | \b [Ii]t\ is\ (?: also\ | further\ | then\ )? (?: said | suggested ) \ that \b
    | ^ [\d.\s]* According\ to\ (?: the\ )? (?: learned\ )? (?: senior\ )? (?: counsel | Mr\. | Shri )
    """,
    re.X,
)
_COURT_SPEAKS = re.compile(
    r"""\b (?: [Ww]e | [Oo]ur | to\ us | I(?=\ [a-z]) | my | rightly | reject\w* | repelled | negatived | untenable
             | cannot\ be\ (?:accepted|sustained|argued|contended|urged) | no\ (?:force|merit|substance)
             | without\ (?:any\ )?(?:force|merit|substance) | misconceived | fallacious
             | [Tt]hough | [Aa]lthough ) \b""",
    re.X,
)
_LOWER_COURT_FINDS = re.compile(
    r"""
    ^ [^;"]{0,70}? \b [Tt]he\ (?: learned\ )?
    (?i: High\ Court | trial\ (?:court|judge) | Tribunal | Division\ Bench | single\ judge | Sessions\ (?:judge|court)
       | courts?\ below | (?:circuit\ )? court\ of\ appeals | district\ court )
    (?: ,?\ (?: however | also | further | then | has | had | therefore ) ,? )*
    \ (?: held | found | observed | concluded | opined | took\ the\ view | was\ of\ the\ (?:view|opinion)
        | came\ to\ the\ conclusion ) \b
    """,
    re.X,
)
_HOLDS = re.compile(r"\b(?:[Ww]e|I)(?:,? \w+,?){0,2} (?:hold|conclude|are of (?:the )?opinion) that\b")
_MAX_ARGUMENT_GAP = 4  # sentences
_NAMES_A_CASE = re.compile(r"\b(?:vs?\.? [A-Z]|supra|that case|'s case)")


def find_word_groups(text: str, starts: np.ndarray) -> np.ndarray:
    """Return whether each sentence (a row) has a word of each of `WORD_GROUPS` (a column)."""
    tokens = tokenise(text)
    sentences = np.maximum(starts.searchsorted(tokens.offsets, "right") - 1, 0)
    found = np.zeros((len(starts), len(WORD_GROUPS)), bool)
    places = np.minimum(_KEYS.searchsorted(tokens.keys), len(_KEYS) - 1)
    is_listed = _KEYS[places] == tokens.keys
    found[sentences[is_listed], _GROUPS[places[is_listed]]] = True
    return found


def _sorted_keys() -> tuple[np.ndarray, np.ndarray]:
    keys = [tokenise(words).keys for words in WORD_GROUPS.values()]
    groups = np.repeat(np.arange(len(keys)), list(map(len, keys)))
    order = np.concatenate(keys).argsort()
    return np.concatenate(keys)[order], groups[order]


_KEYS, _GROUPS = _sorted_keys()


def find_arguments(sentences: Sequence[str], word_groups: np.ndarray) -> np.ndarray:
    """Return whether each sentence plainly reports a party's argument, and does not answer it.

    So do a few sentences between two that do, unless the court speaks or a paragraph begins in them.
    """
    found = np.zeros(len(sentences), bool)
    for index in np.flatnonzero(word_groups[:, 0] | word_groups[:, 1]):
        found[index] = _ARGUES.search(sentences[index]) and not _COURT_SPEAKS.search(sentences[index])
    for first, second in pairwise(np.flatnonzero(found)):
        if second - first <= _MAX_ARGUMENT_GAP:
            between = sentences[first + 1 : second]
            is_broken = any(words[0].isdigit() or _COURT_SPEAKS.search(words) for words in between)
            found[first + 1 : second] = not is_broken and not sentences[second][0].isdigit()
    return found


def find_holdings(sentences: Sequence[str], word_groups: np.ndarray) -> np.ndarray:
    """Return whether each sentence says what the court holds, and has no word of an order."""
    names = list(WORD_GROUPS)
    found = word_groups[:, names.index("conclusion")] & ~word_groups[:, names.index("result")]
    for index in np.flatnonzero(found):
        found[index] = bool(_HOLDS.search(sentences[index]))
    return found


def find_lower_court_findings(sentences: Sequence[str], word_groups: np.ndarray) -> np.ndarray:
    """Return whether each sentence plainly reports a lower court's finding, and does not judge it."""
    found = np.zeros(len(sentences), bool)
    for index in np.flatnonzero(word_groups[:, list(WORD_GROUPS).index("lower court")]):
        if _LOWER_COURT_FINDS.search(sentences[index]):
            earlier = " ".join(sentences[max(0, index - 6) : index + 1])
            found[index] = not (_COURT_SPEAKS.search(sentences[index]) or _NAMES_A_CASE.search(earlier))
    return found
