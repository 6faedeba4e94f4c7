"""The forms in which American statutes are cited, and the search box's reading of what legalsim prints."""

import pytest

from legalsim.statutes.model import provision_label
from legalsim_plugin.search.query.lexer import tokenize

FORMS = {
    "42 U.S.C.#1983": [
        "section 1983 of title 42",
        "Section 1983 of Title 42 of the United States Code",
        "§ 1983 of Title 42, U.S.C.",
        "Title 42, United States Code, Section 1983",
        "Title 42, section 1983",
        "42 United States Code § 1983",
        "42 U.S. Code § 1983",
        "42 U.S.C. s. 1983",
        "42 U.S.C. § 1983 et seq.",
    ],
    "28 U.S.C.#1350 note": ["28 U.S.C. § 1350 note", "28 U.S.C. § 1350 note (Torture Victim Protection)"],
    "50 U.S.C. App.#5": ["50 U.S.C. app. § 5", "50 U. S. C. App. §5(b)", "50 U.S.C. Appendix § 5"],
    "41 C.F.R.#128-1.5004": ["41 C.F.R. § 128-1.5004", "41 CFR 128–1.5004(b)"],
    "17 C.F.R.#240.10b-5": ["17 C.F.R. § 240.10b-5", "Title 17, Code of Federal Regulations, Section 240.10b-5"],
    "26 C.F.R.#1.61-1": ["26 C.F.R. § 1.61-1(a)", "Treas. Reg. § 1.61-1"],
    "26 U.S.C.#409A": ["I.R.C. § 409A", "26 USC 409a"],
    "Fed. R. Civ. P.#12": [
        "FRCP 12(b)(6)",
        "F.R.C.P. 12",
        "Fed.R.Civ.P. 12(b)",
        "Fed. Rule Civ. Proc. 12(b)(6)",
        "Rule 12(b)(6) of the Federal Rules of Civil Procedure",
        "Rule 12, Fed. R. Civ. P.",
        "Federal Rules of Civil Procedure, Rule 12",
    ],
    "Fed. R. Evid.#702": ["FRE 702", "Federal Rule of Evidence 702", "Rule 702 of the Federal Rules of Evidence"],
    "Fed. R. App. P.#4": ["FRAP 4(a)", "Federal Rule of Appellate Procedure 4"],
    "Fed. R. Crim. P.#11": ["FRCrP 11", "Fed. R. Crim. Proc. 11(c)(1)"],
    "Ga. Code#9-3-33": ["O.C.G.A. § 9-3-33", "OCGA § 9-3-33 (a)", "Ga. Code Ann. § 9-3-33"],
    "735 Ill. Comp. Stat.#5/13-202": ["735 ILCS 5/13-202", "735 Ill. Comp. Stat. Ann. 5/13-202"],
    "N.Y. C.P.L.R.#214": ["CPLR 214(5)", "N.Y. C.P.L.R. § 214", "section 214 of the CPLR"],
    "Cal. Civ. Proc. Code#335.1": [
        "Cal. Code Civ. Proc. § 335.1",
        "Cal. Civ. Proc. Code § 335.1",
        "Code Civ. Proc., § 335.1",
        "California Code of Civil Procedure section 335.1",
    ],
    "Cal. Penal Code#187": ["Pen. Code, § 187", "section 187 of the California Penal Code"],
    "Tex. Civ. Prac. & Rem. Code#16.003": [
        "Tex. Civ. Prac. & Rem. Code Ann. § 16.003(a)",
        "Texas Civil Practice and Remedies Code § 16.003",
    ],
    "Fla. Stat.#95.11": ["Fla. Stat. § 95.11(3)", "§ 95.11, Fla. Stat.", "section 95.11, Florida Statutes"],
    "Ohio Rev. Code#2305.10": ["R.C. 2305.10", "Ohio Revised Code § 2305.10"],
    "Wash. Rev. Code#4.16.080": ["RCW 4.16.080(2)"],
    "N.J. Stat.#2A:14-2": ["N.J.S.A. 2A:14-2"],
    "Mich. Comp. Laws#600.5805": ["MCL 600.5805(2)"],
    "42 Pa. Cons. Stat.#5524": ["42 Pa.C.S. § 5524", "42 Pa. Cons. Stat. § 5524"],
    "8 Del. Code#102": ["8 Del. C. § 102(b)(7)", "Del. Code Ann. tit. 8, § 102"],
    "Mass. Gen. Laws ch. 93A#2": ["G.L. c. 93A, § 2", "Mass. Gen. Laws ch. 93A, § 2"],
    "Sherman Act#1": ["§ 1 of the Sherman Act"],
    "U.S. Const.#amend. XIV": ["U.S. Const. amend. 14"],
    "U.S. Const.#art. I, § 8": ["U.S. Const., Art. I, §8"],
}


@pytest.mark.parametrize(("key", "form"), [(key, form) for key, forms in FORMS.items() for form in forms])
def test_every_form_of_a_provision_has_one_key_in_a_text_and_in_a_query(reader, key, form):
    assert reader.read(f"The claim is made under {form}, and it is late.").provisions() == [key]
    assert tokenize(form, reader)[0].values == (key,)


@pytest.mark.parametrize("key", FORMS)
def test_a_provision_can_be_searched_for_as_it_is_printed(reader, key):
    assert [token.values for token in tokenize(provision_label(key), reader)] == [(key,)]


@pytest.mark.parametrize(
    ("text", "numbers"),
    [
        ("42 U.S.C. § 1983. Fees follow. Id. § 1988(b).", ["1983", "1988"]),
        ("42 U.S.C. § 1983. See Elm v. Oak, 9 U.S. 480. Id. § 1988(b).", ["1983"]),
        ("42 U.S.C. §§ 1981, 1983(a), (b), and 1988", ["1981", "1983", "1988"]),
        ("42 U.S.C. § 1983 and § 1988, 28 U.S.C. § 1331", ["1983", "1988", "1331"]),
        ("sections 1981 and 1983 of title 42", ["1981", "1983"]),
        ("29 C.F.R. §§ 541.100 (executives), 541.200 (administrators)", ["541.100", "541.200"]),
        ("29 C.F.R. §§ 541.100-.200", ["541.100", "541.200"]),
        ("15 U.S.C. §§ 78j-78k; 42 U.S.C. § 1320a-7b", ["78j", "78k", "1320a-7b"]),
        ("U.S. Const. amends. V, XIV", ["amend. V", "amend. XIV"]),
        ("U.S. Const. amend. V, 42 U.S.C. § 1983", ["amend. V", "1983"]),
        ("Rules 12(b)(6) and 56 of the Federal Rules of Civil Procedure", ["12", "56"]),
        ("Fed. R. Civ. P. 8, 9(b)", ["8", "9"]),
        ("O.C.G.A. §§ 9-3-33, 9-3-34", ["9-3-33", "9-3-34"]),
        ("section 25 of title 2, or section 703 of Title 7 of the ordinance", []),
        ("R. C. Elm paid 12 dollars in Ohio 3 times under Rule 12 of the club", []),
    ],
)
def test_lists_of_provisions(reader, text, numbers):
    assert [key.partition("#")[2] for key in reader.read(text).provisions()] == numbers
