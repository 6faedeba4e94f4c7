"""India, as the citation readers see it."""

import re
from pathlib import Path

from legalsim.india import parties, reporters
from legalsim.jurisdiction import Jurisdiction

INDIA = Jurisdiction(
    reporters=reporters.REPORTERS,
    courts=reporters.COURTS,
    party_abbreviations=parties.ABBREVIATIONS,
    party_noise=parties.NOISE,
    common_parties=parties.COMMON,
    publisher_id=re.compile(r"Indlaw\s{1,3}[A-Z]{2,8}\s{1,3}\d{1,6}?(?=\d{4} Indlaw|\D|$)"),
    statute_data=Path(__file__).parent / "data",
    constitution="Constitution of India",
    civil_procedure="Code of Civil Procedure, 1908",
)
