"""The law reports and courts that Indian judgments cite."""

import re

from legalsim.jurisdiction import BELOW_APEX, FOREIGN, Reporter
from legalsim.styles import CitationForm, CitationStyle

_NEUTRAL = "{year} {name} {page}"
_BY_COURT = "{name} {year} {court} {supplement} {page}"
_CONTINUOUS = "{volume} {name} {page}"
_SQUARE = "[{year}] {volume} {name} {page}"

_NATIONAL = "LLJ LLN SLR SLJ ACJ ATC UJ Crimes ArbLR CompLJ CPJ JCC RCJ RCC CCC ACC RCR"
# Each reports one High Court. Some print the Supreme Court too, and such a citation adds "(SC)".
_REGIONAL = """MLJ KLT ALT ALD GLR GLH PLJR BLJR MhLJ MPLJ RLW CTC CHN UPLBEC CLJ BomCR KarLJ ALJ AWC PLR LW OLR AnWR
    GLT JLJ WLC WLN"""
_REGIONAL_VOLUMES = "DLT DRJ CWN BomLR CLT ITD TTJ"
_VOLUMES = "ITR STC ELT VST CTR Taxman CompCas FJR FLR STR PTC"
_FOREIGN_YEARLY = """AC QB KB Ch WLR AllER ChD QBD AppCas ICR IRLR Fam CrAppR LloydsRep NZLR NSWLR DLR SLT"""
_FOREIGN_NEUTRAL = """UKSC UKHL UKPC EWHC EWCACiv EWCACrim HCA FCA FCAFC NSWCA NSWSC VSC NZSC NZCA NZHC SGCA
    SGHC HKCFA ZACC ZASCA IESC ONCA BCCA"""

# In order of preference for a citation to copy.
REPORTERS = (
    Reporter("SCC", court="SC", spellings=("Supreme Court Cases",)),
    Reporter("AIR", _BY_COURT, spellings=("All India Reporter",)),
    Reporter("SCR", _SQUARE, "SC", ("Supreme Court Reports",)),
    Reporter("INSC", _NEUTRAL, "SC"),
    Reporter("SCC OnLine", "{year} {name} {court} {page}"),
    Reporter("SCALE", court="SC"),
    Reporter("JT", "{name} {year} ({volume}) SC {page}", "SC", ("Judgments Today", "JT SC")),
    Reporter("SCC (Cri)", court="SC", spellings=("SCC Crl", "SCC Cr"), form_without_volume=_NEUTRAL),
    Reporter("SCC (L&S)", court="SC", form_without_volume=_NEUTRAL),
    Reporter("SCC (Civ)", court="SC", form_without_volume=_NEUTRAL),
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
    *(Reporter(name) for name in _NATIONAL.split()),
    *(Reporter(name, otherwise=BELOW_APEX) for name in _REGIONAL.split()),
    *(Reporter(name, _CONTINUOUS, otherwise=BELOW_APEX) for name in _REGIONAL_VOLUMES.split()),
    *(Reporter(name, _CONTINUOUS) for name in _VOLUMES.split()),
    *(Reporter(name, _SQUARE, FOREIGN) for name in _FOREIGN_YEARLY.split()),
    *(Reporter(name, "[{year}] {name} {page}", FOREIGN) for name in _FOREIGN_NEUTRAL.split()),
    *(Reporter(name, _CONTINUOUS, FOREIGN) for name in ("US", "CLR", "ER", "TC", "SCt")),
    Reporter("LEd", _CONTINUOUS, FOREIGN, ("Law Ed",)),
)

_YEAR = r"(?P<year>(?:19|20)\d\d)"
_PAGE = r"(?P<page>\d{1,6})(?!\d)"
_COURT = r"(?P<court>[A-Za-z&]{2,6})"
_NEUTRAL_COURT = r"(?P<court>[A-Z]{0,4}HC(?:-[A-Z]{1,4})?)"


def _form(anchor: str, pattern: str, key: str, court: str = "") -> CitationForm:
    return CitationForm(re.compile(anchor), re.compile(rf"(?<![\w/])(?:{pattern})", re.X), key, court)


_FORMS = (
    # 2024:INSC:15
    _form("INSC", rf"{_YEAR} \s?[:/]\s? INSC \s?[:/]\s? {_PAGE}", "{year} INSC {page}", "SC"),
    # 2023:DHC:2720, 2024:KHC-D:7001, 2022/DHC/4561, 2023 : DHC : 1234
    _form(
        r"HC(?=\s?[:/-])",
        rf"{_YEAR} \s?[:/]\s? {_NEUTRAL_COURT} \s?[:/]\s? 0* {_PAGE} (?:-(?:DB|FB)\b)?",
        "{year}:{court}:{page}",
    ),
    # 2023:RJ-JP:123, 2023:KER:456
    _form(
        r":(?=[A-Z]{2})", rf"{_YEAR} : (?P<court>[A-Z]{{2,6}}(?:-[A-Z]{{1,4}})?) : 0* {_PAGE}", "{year}:{court}:{page}"
    ),
    # MANU/MH/0012/2005
    _form("M(?i:anu)/", rf"(?i:MANU) / {_COURT} / {_PAGE} / {_YEAR}", "MANU/{court}/{page}/{year}"),
    # AIROnline 2019 SC 123
    _form(r"AIR\s?O", rf"AIR \s? (?i:online) \s+ {_YEAR} \s+ {_COURT} \s+ {_PAGE}", "AIROnline {year} {code} {page}"),
    # AIR 2007 (NOC) 123 (Ker)
    _form("NOC", rf"A\.?I\.?R\.? \s* {_YEAR} \s* \(?NOC\)? \s* {_PAGE}", "AIR {year} NOC {page}"),
    # 2023 LiveLaw (SC) 123
    _form(
        "L(?i:ive ?law)", rf"{_YEAR} \s+ (?i:live\s?law) \s* \({_COURT}\) \s* {_PAGE}", "{year} LiveLaw ({code}) {page}"
    ),
    # [2020] 115 taxmann.com 12 (Bom)
    _form(
        r"\.(?:com|COM)",
        rf"(?: [(\[]? {_YEAR} [)\]]? \s* )? (?P<volume>\d{{1,3}}) \s+ (?i:taxmann\.com) \s+ {_PAGE}",
        "{volume} taxmann.com {page}",
    ),
    # 170 (2010) DLT 123
    _form("DLT", rf"(?P<volume>\d{{1,3}}) \s* \({_YEAR}\) \s* DLT \s* {_PAGE}", "{volume} DLT {page}", BELOW_APEX),
    # III (2005) CPJ 9 (SC), and the same publisher's other series
    *(
        _form(
            f"\\) ?{name}",
            rf"(?P<volume>[IVX]{{1,4}}) \s* \({_YEAR}\) \s* {name} \s* {_PAGE}",
            f"({{year}}) {{volume}} {name} {{page}}",
        )
        for name in ("CPJ", "ACC", "SLT", "DMC", "CCR", "BC")
    ),
    # 123 F.3d 456, 45 N.E.2d 67: the American reporters that number their series
    _form(
        r"d(?<=[234]d)",
        rf"(?P<volume>\d{{1,4}}) \s+ (?P<series>(?:[A-Z][A-Za-z]{{0,3}}\.?\s?){{1,3}} [234]d) \.? \s+ {_PAGE}",
        "{volume} {series} {page}",
        FOREIGN,
    ),
)

STYLE = CitationStyle(
    courts_below=r"High\ Court | Tribunal",
    benches_below=r"Division\ Bench (?!\ of\ this) | [Ss]ingle\ Judge",
    full_bench=r"Full\ Bench (?!\ of\ this)",
    named_benches={"Constitution Bench": 5},
    leads=("AIR", "ILR", "JT"),
    forms=_FORMS,
    subseries={("air", "scw"): "scw"},
    open_courts=("SCC OnLine",),
    apex_after_series=r"\(?S\.?C\.?\)?",
    not_series=frozenset("rs pw dw fir slp wp ca ipc crpc cpc".split()),
    lower_benches=frozenset("db fb sb hc cegat cestat trib tribunal trilb itat nc cat".split()),
    lower_court=re.compile(
        r"""
        (?: High[ ]Court (?:[ ](?:of|at)(?:[ ][A-Z&][a-z]*){1,4})? | Privy[ ]Council | House[ ]of[ ]Lords
          | Federal[ ]Court | Court[ ]of[ ]Appeal )
        (?:[ ](?:decision|judgment))? ,? [ ]in (?:[ ]the[ ]case[ ]of)? \s+ $
        """,
        re.X,
    ),
)
