"""A small, recent collection that holds none of the cases that it cites. All the cases are invented."""

from support.texts import judgment

QUARREL = "(1980) 2 SCC 684"
RULE = "A sentence of banishment ought not to be passed save when every milder course is plainly foreclosed"
TEXTS = {
    "amber": judgment(
        "Amber Rao v State of Kerala",
        "3 May 2021",
        "The appellant was sentenced to banishment for poaching deer.\n"
        f"2. A five-Judge Bench of this Court in Quarrel Singh v. State of Punjab, {QUARREL} : AIR 1980 SC 898 held "
        "that banishment is reserved for the gravest poaching, where no milder sentence would protect the forest.\n"
        f'3. In Quarrel Singh (supra) this Court observed: "{RULE}."',
    ),
    "basil": judgment(
        "Basil Das v State of Bihar",
        "9 June 2021",
        "The sentence of banishment is challenged.\n"
        f'2. In Quarrel Singh v. State of Punjab, {QUARREL}, this Court held: "{RULE}, and reasons must be recorded."\n'
        "3. Mitigation was explained in Thistle Ram v. State of Haryana, (1983) 3 SCC 470, a case of banishment.",
    ),
    "cedar": judgment(
        "Cedar Sen v State of Assam",
        "1 July 2022",
        "Banishment for poaching must meet the test of the five-Judge Bench in "
        f"Quarrel Singh v. State of Punjab, {QUARREL}.\n"
        "2. The decision in Thistle Ram v. State of Haryana, (1983) 3 SCC 470 is hereby overruled.",
    ),
    "damson": judgment(
        "Damson Roy v State of Goa",
        "2 August 2022",
        "On banishment see Quarel Singh and Ors. v. State of Punjab, (1980) 2 SCC 648. The appeal is allowed.",
    ),
    "elder": judgment(
        "Elder Mills v Workmen",
        "4 March 2023",
        "The bonus is a deferred wage, as held in Juniper Looms Ltd. v. Weavers Guild, AIR 1961 SC 895.\n"
        "2. A maker owes care to the consumer: Dunmore v. Stillwater. Banishment was discussed in Quarrel Singh v. "
        "State of Punjab, AIR 1980 SC 898.",
    ),
    "fennel": judgment(
        "Fennel Bose v State of Orissa",
        "5 April 2023",
        "A later petition for parole failed in Quarrel Singh v. State of Punjab, (1992) 4 SCC 11. So does this one.",
    ),
}
QUARREL_ITSELF = judgment(
    "Quarrel Singh v State of Punjab", "9 May 1980", f"Banishment for poaching is lawful.\n2. {RULE}."
)
