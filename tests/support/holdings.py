"""A judgment in which counsel's words are thicker than the court's, and a later one that quotes the court."""

from support.texts import judgment

RULE = "A landlord who accepts rent after a notice to quit waives that notice, provided that two things are shown"
_FILLER = "The record of the proceedings was called for and has been read with care by the Bench. " * 7
_PARAGRAPHS = {
    2: "Learned counsel submitted that a landlord may accept rent after notice to quit, that no landlord waives a "
    "notice to quit by accepting rent, and that the waiver of a notice needs a deed. He urged that the decree stand. "
    * 3,
    30: f"We hold as follows. {RULE}:\n(a) the notice had run out; and\n(b) the tenant paid in good faith. {_FILLER}",
}
_BODY = "\n".join(f"{number}. {_PARAGRAPHS.get(number, _FILLER)}" for number in range(2, 40))
HOLDINGS = {
    "holding": judgment("Juniperwala v Thistle", "4 June 2001", f"{_FILLER}\n{_BODY}", citation="[2002] 250 ITR 561"),
    "quoting": judgment(
        "Larch v Myrtle",
        "5 July 2011",
        f'In Juniperwala v. Thistle, (2002) 250 ITR 561, this Court said: "{RULE}." We follow it.',
    ),
}
