"""The law reports and courts that Indian judgments cite."""

from legalsim.jurisdiction import FOREIGN, Court, Reporter

_NEUTRAL = "{year} {name} {page}"
_BY_COURT = "{name} {year} {court} {page}"
_CONTINUOUS = "{volume} {name} {page}"
_SQUARE = "[{year}] {volume} {name} {page}"

_YEARLY = """LLJ LLN MLJ KLT ALT ALD GLR GLH PLJR BLJR MhLJ MPLJ RLW RCR CTC CHN UPLBEC SLR SLJ ACJ ATC CLJ
    UJ Crimes ArbLR CompLJ BomCR KarLJ ALJ AWC CPJ PLR LW OLR JCC RCJ RCC AnWR GLT JLJ WLC WLN CCC ACC"""
_VOLUMES = "ITR STC ELT VST CTR Taxman CompCas FJR FLR DLT DRJ CWN BomLR CLT ITD TTJ STR PTC"
_FOREIGN_YEARLY = """AC QB KB Ch WLR AllER ChD QBD AppCas ICR IRLR Fam CrAppR LloydsRep NZLR NSWLR DLR SLT"""
_FOREIGN_NEUTRAL = """UKSC UKHL UKPC EWHC EWCACiv EWCACrim HCA FCA FCAFC NSWCA NSWSC VSC NZSC NZCA NZHC SGCA
    SGHC HKCFA ZACC ZASCA IESC ONCA BCCA"""

REPORTERS = (
    Reporter("SCC", court="SC", spellings=("Supreme Court Cases",)),
    Reporter("AIR", _BY_COURT, spellings=("All India Reporter",)),
    Reporter("SCR", _SQUARE, "SC", ("Supreme Court Reports",)),
    Reporter("INSC", _NEUTRAL, "SC"),
    Reporter("SCC OnLine", "{year} {name} {court} {page}"),
    Reporter("SCALE", court="SC"),
    Reporter("JT", "{name} {year} ({volume}) SC {page}", "SC", ("Judgments Today", "JT SC")),
    Reporter("SCC (Cri)", _NEUTRAL, "SC", ("SCC Crl", "SCC Cr")),
    Reporter("SCC (L&S)", _NEUTRAL, "SC"),
    Reporter("SCC (Tax)", _NEUTRAL, "SC"),
    Reporter("AIR SCW", _NEUTRAL, "SC", ("SCW",)),
    Reporter("Supreme", court="SC"),
    Reporter("SCJ", court="SC"),
    Reporter("Cri LJ", _NEUTRAL, spellings=("Cr LJ", "Crl LJ", "Criminal Law Journal", "Cri Law Journal")),
    Reporter("Lab IC", _NEUTRAL, spellings=("LIC",)),
    Reporter("ILR", "{name} ({year}) {volume} {court} {page}"),
    Reporter("FCR", _SQUARE, "FC"),
    Reporter("IA", _CONTINUOUS, "PC", ("Ind App", "Indian Appeals")),
    Reporter("MIA", _CONTINUOUS, "PC", ("Moo Ind App",)),
    # The invented series of the bundled sample.
    Reporter("FictLR"),
    *(Reporter(name) for name in _YEARLY.split()),
    *(Reporter(name, _CONTINUOUS) for name in _VOLUMES.split()),
    *(Reporter(name, _SQUARE, FOREIGN) for name in _FOREIGN_YEARLY.split()),
    *(Reporter(name, "[{year}] {name} {page}", FOREIGN) for name in _FOREIGN_NEUTRAL.split()),
    *(Reporter(name, _CONTINUOUS, FOREIGN) for name in ("US", "CLR", "ER", "TC", "SCt")),
    Reporter("LEd", _CONTINUOUS, FOREIGN, ("Law Ed",)),
)


def _high_court(code: str, seat: str, *spellings: str) -> Court:
    return Court(code, f"{seat} High Court", (seat, *spellings))


COURTS = (
    Court("SC", "Supreme Court of India", ("Supreme Court", "SCC", "S Court")),
    Court("PC", "Privy Council", ("Privy Council",)),
    Court("FC", "Federal Court of India", ("Federal Court",)),
    _high_court("All", "Allahabad", "Alld", "AHC"),
    _high_court("AP", "Andhra Pradesh", "Andh Pra", "Andhra", "APHC"),
    _high_court("Bom", "Bombay", "BHC"),
    _high_court("Cal", "Calcutta", "CHC"),
    _high_court("Chh", "Chhattisgarh", "CGHC"),
    _high_court("Del", "Delhi", "DHC"),
    _high_court("Gau", "Gauhati", "Assam"),
    _high_court("Guj", "Gujarat", "GUJHC"),
    _high_court("HP", "Himachal Pradesh", "Him Pra", "HHC"),
    _high_court("J&K", "Jammu and Kashmir", "Jammu & Kashmir"),
    _high_court("Jhar", "Jharkhand"),
    _high_court("Kant", "Karnataka", "Kar", "Karn", "Mysore", "Mys", "KHC"),
    _high_court("Ker", "Kerala"),
    _high_court("Lah", "Lahore"),
    _high_court("MP", "Madhya Pradesh", "Madh Pra", "MPHC"),
    _high_court("Mad", "Madras", "MHC"),
    _high_court("Mani", "Manipur"),
    _high_court("Megh", "Meghalaya"),
    _high_court("Nag", "Nagpur"),
    _high_court("Ori", "Orissa"),
    _high_court("Pat", "Patna"),
    _high_court("P&H", "Punjab and Haryana", "Punjab & Haryana", "Punj", "Punjab", "PHHC"),
    _high_court("Raj", "Rajasthan"),
    _high_court("Sikk", "Sikkim"),
    _high_court("Tel", "Telangana"),
    _high_court("Tri", "Tripura"),
    _high_court("Utt", "Uttarakhand", "Uttaranchal"),
)
