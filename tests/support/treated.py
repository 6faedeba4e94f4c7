"""A small collection in which cases are overruled, doubted, followed and left alone, with copies of some judgments."""

from support.texts import judgment

POINT = "in so far as it holds that no writ lies"
FERRY = "A ferry licence cannot be cancelled unless the boatman has first been heard by the river warden. "
QUARRY = "The royalty on dressed granite slabs is a tax on mineral land, which no panchayat may levy on a quarry. "
CASES = {
    "alder": ("Alder Mills v Balan", 1970),
    "beech": ("Beechwood Clinic v Sethi", 1971),
    "cedar": ("Cedar Water Board v Rajan", 1972),
    "damson": ("Damson Traders v Kapadia", 1973),
    "elder": ("Elderflower Exports v Rathod", 1974),
    "fennel": ("Fennel Shipping v Warden", 1985),
    "gorse": ("Gorse Estates v Mathur", 1986),
    "hazel": ("Hazel Textiles v Planters", 1987),
    "ivy": ("Ivybridge Tea v Nambiar", 1988),
    "juniper": ("Juniper Looms v Kale", 1989),
    "kapok": ("Kapok Pillows v Iyer", 1990),
    "larch": ("Larchfield Dairy v Bose", 1991),
}
NOT_HELD = "Sorrel Farms v. Thyme, (1965) 4 SCC 9"


def cite(name):
    title, year = CASES[name]
    return f"{title.replace(' v ', ' v. ')}, ({year}) 1 SCC {100 + list(CASES).index(name)}"


def case(name, body, court="Supreme Court of India"):
    title, year = CASES[name]
    facts = " ".join(
        f"The {name} witness number {number} gave evidence on day {year + number}." for number in range(12)
    )
    return judgment(title, f"3 February {year}", f"{facts}\n2. {body}", court, cite(name).partition(", ")[2])


def follows(*cited):
    return "".join(f"\n{number}. We respectfully follow {name}." for number, name in enumerate(cited, 3))


TEXTS = {
    "alder": case("alder", "No writ lies against a civil court."),
    "beech": case("beech", "An offence of wounding may be compounded."),
    "cedar": case("cedar", FERRY),
    "damson": case("damson", QUARRY * 3),
    "elder": case("elder", "Rent is due on the first of the month."),
    "fennel": case("fennel", f"{cite('alder')} is overruled {POINT}. This shall apply prospectively."),
    "gorse": case("gorse", f"We overrule {cite('beech')}.", "High Court of Delhi"),
    "hazel": case("hazel", f"It is a fee.{follows(cite('cedar'), cite('beech'), NOT_HELD)}"),
    "ivy": case("ivy", f"In {cite('cedar')} this Court said: “{FERRY * 35}”\n3. See {NOT_HELD}."),
    "juniper": case("juniper", f"See {cite('cedar')} and {NOT_HELD}.\n3. We overrule {cite('damson')}."),
    "kapok": case("kapok", f"{cite('damson')} was overruled in {cite('juniper')}.{follows(cite('cedar'), NOT_HELD)}"),
    "larch": case("larch", f"In {cite('cedar')} this Court considered a warden's powers. {FERRY * 11}"),
}
COPIES = {f"{name}-copy": f"{TEXTS[name]}Downloaded from a library.\n" for name in ("hazel", "cedar")}
