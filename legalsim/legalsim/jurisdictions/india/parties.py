"""How Indian law reports shorten and decorate the names of parties."""

ABBREVIATIONS = {
    "up": "uttar pradesh",
    "mp": "madhya pradesh",
    "ap": "andhra pradesh",
    "hp": "himachal pradesh",
    "tn": "tamil nadu",
    "wb": "west bengal",
    "jk": "jammu kashmir",
    "odisha": "orissa",
    "uoi": "union india",
    "cit": "commissioner income tax",
    "cwt": "commissioner wealth tax",
    "cst": "commissioner sales tax",
    "cce": "central excise",
    "ito": "income tax officer",
    "sto": "sales tax officer",
    "cto": "commercial tax officer",
    "cbi": "central bureau investigation",
    "lic": "life insurance corporation",
    "rbi": "reserve bank india",
    "sbi": "state bank india",
    "dda": "delhi development authority",
    "mcd": "municipal corporation delhi",
    "esi": "employees state insurance",
    "ongc": "oil natural gas",
    "sebi": "securities exchange board india",
    "nct": "national capital territory",
    "srtc": "state road transport corporation",
    "seb": "state electricity board",
    "addl": "additional",
    "admn": "administration",
    "assn": "association",
    "asst": "assistant",
    "asstt": "assistant",
    "bros": "brothers",
    "commr": "commissioner",
    "coop": "cooperative",
    "corp": "corporation",
    "corpn": "corporation",
    "dept": "department",
    "deptt": "department",
    "distt": "district",
    "dy": "deputy",
    "engg": "engineering",
    "govt": "government",
    "mfg": "manufacturing",
    "md": "mohammad",
    "mohd": "mohammad",
    "secy": "secretary",
    "supdt": "superintendent",
}

NOISE = frozenset(
    """and anr anrs another ors or other others the of for in at by etc ms messrs shri sri shree sh smt
    shrimati mst mr mrs miss km dr ltd limited pvt private co company inc dead deceased since lr lrs
    legal representatives heirs through thr th rep represented its their his alias re ex na""".split()
)

HONOURS = frozenset(
    """justice retired retd holiness highness honble rev prof professor capt captain major col lt gen brig
    sardar pandit pt seth sir kumari secretary chairman""".split()
)

COMMON = frozenset(
    """state union india government commissioner income tax officer collector central excise customs
    singh kumar ram lal prasad devi chand pradesh uttar madhya andhra himachal tamil nadu west bengal
    punjab haryana bihar maharashtra gujarat rajasthan karnataka kerala orissa assam delhi bombay madras
    mysore workmen management""".split()
)
ACRONYMS = frozenset(
    """ACIT AIIMS AICTE AP BHEL CBI CIT DCIT DDA ESI ESIC FCI GAIL HUDA HUF ICICI IDBI IIT IOC ITC ITO LIC LLP NHAI NIA
    NOIDA ONGC PCIT RBI SAIL SBI SEBI TRAI UCO UGC UOI UP UPSC UT""".split()
)
