"""The two open data sets of Indian judgments: where they are, how they are laid out, and their codes for courts."""

import re
from dataclasses import dataclass
from urllib.parse import quote

from legalsim.jurisdictions.india.courts import COURTS

LICENCE = "Creative Commons Attribution 4.0 (https://creativecommons.org/licenses/by/4.0/)"


@dataclass(frozen=True)
class DataSet:
    """An open data set of judgments, with its home page and the address of its bucket."""

    title: str
    home: str
    bucket: str
    gaps: str
    """What it lacks, by its own documents."""


SUPREME_COURT = DataSet(
    "Indian Supreme Court Judgments",
    "https://github.com/vanga/indian-supreme-court-judgments",
    "https://indian-supreme-court-judgments.s3.amazonaws.com",
    "It contains the reported judgments only, and gets them months after they are delivered.",
)
HIGH_COURTS = DataSet(
    "Indian High Court Judgments",
    "https://github.com/vanga/indian-high-court-judgments",
    "https://indian-high-court-judgments.s3.ap-south-1.amazonaws.com",
    "Some courts' years are nearly empty in it. After indexing, `legalsim coverage` shows which.",
)
_OUR_CODES = """9_13 All, 27_1 Bom, 19_16 Cal, 18_6 Gau, 36_29 Tel, 28_2 AP, 22_18 Chh, 7_26 Del, 24_17 Guj, 2_5 HP,
    1_12 J&K, 20_7 Jhar, 29_3 Kant, 32_4 Ker, 23_23 MP, 14_25 Mani, 17_21 Megh, 21_11 Ori, 3_22 P&H, 8_9 Raj,
    11_24 Sikk, 16_20 Tri, 5_15 Utt, 33_10 Mad, 10_8 Pat"""
_NAMES = {court.code: court.name for court in COURTS}
COURT_NAMES = {theirs: _NAMES[ours] for theirs, ours in map(str.split, _OUR_CODES.split(","))}
"""By the data set's code as its paths have it. Its tables write 27_1 as 27~1."""

REPORTED_FILE = re.compile(r"(?:S_)?\d{4}_\d+_\d+_\w+")
"""The Supreme Court's data set names a judgment by the year, volume and pages of its report: 1983_1_145_371."""
_TABLE_FOLDER = re.compile(
    r"""
    (?:^|/) metadata / (?: parquet | tar | json ) / (?P<year> year=\d{4} ) /
    (?P<bench> court=[^/]+ / bench=[^/]+ / )?
    """,
    re.X,
)


def pdf_address(table: str, file: str) -> str | None:
    """Return the URL of the PDF that a row of one of the data sets' tables names, or None.

    `table` is the table's path, which gives the folder.
    """
    folder, name = _TABLE_FOLDER.search(table), file.rpartition("/")[2]
    if folder and folder["bench"] and name.endswith(".pdf"):
        return f"{HIGH_COURTS.bucket}/data/pdf/{folder['year']}/{quote(folder['bench'] + name, safe='/=')}"
    if folder and not folder["bench"] and REPORTED_FILE.fullmatch(name):
        return f"{SUPREME_COURT.bucket}/data/pdf/{folder['year']}/english/{name}_EN.pdf"
    return None
