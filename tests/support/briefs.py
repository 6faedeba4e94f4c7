"""Invented judgments whose issue, holding and order are known."""

ISSUE = (
    "The question that arises for our consideration is whether a ferry licence can be cancelled without giving the "
    "licensee a hearing."
)
ARGUMENT = (
    "Learned counsel for the respondent submitted that a ferry licence is a mere privilege which the State may "
    "withdraw at its pleasure."
)
HOLDING = (
    "We therefore hold that an authority cannot cancel a ferry licence without first giving the licensee notice and "
    "a fair opportunity of being heard."
)
ORDER = "In the result, the appeal is allowed and the order of the High Court is set aside."
DISSENT = "In my opinion a ferry licence may lawfully be cancelled at any time without any notice to the licensee."

_MAJORITY = f"""1. The appellant has run a ferry across the river since 2009 under a licence from the Collector. \
On 4 March 2018 the Collector cancelled the licence. He gave her no notice.
2. The appellant filed a writ petition. The High Court held that no hearing was due, and dismissed the petition.
3. {ISSUE}
4. {ARGUMENT} He further contended that the Act does not provide for any hearing.
5. We are unable to accept this submission. It is well settled that the rules of natural justice apply to every \
order that has civil consequences, unless the statute excludes them. {HOLDING}
6. {ORDER} There shall be no order as to costs.
"""
_DISSENT = f"""ELM, J. (dissenting)
1. I have read the judgment of my learned brother, and I regret that I am unable to agree with it.
2. {DISSENT} {"The Act gives the Collector a wide power, and the court should not add words to it. " * 35}
3. I would therefore dismiss the appeal.
"""


def _header(title: str, bench: str) -> str:
    return f"{title}\nSupreme Court of India\n\n3 May 2021\nBench: {bench}\nThe Judgment was delivered by: Oak, J.\n"


BRIEFED = {
    "ferry": _header("Marigold v Collector of Aranya", "Oak, Ash") + _MAJORITY,
    "divided": _header("Sorrel v Collector of Dunmarrow", "Oak, Ash, Elm")
    + _MAJORITY.replace("2009", "2011").replace("river", "estuary")
    + _DISSENT,
    "lost": _header("Teasel v Collector of Aranya", "Oak, Ash")
    + "1. The appellant's ferry licence ran out in 2017, and he did not ask for it to be renewed.\n"
    + "2. We see no reason to interfere. The appeal is accordingly dismissed.\nAppeal allowed.\n",
}
