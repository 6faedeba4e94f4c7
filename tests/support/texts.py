"""Small judgments and files for tests."""

from legalsim_ui.cli.building import SAMPLE

NEW_CASE = """Walnut v Hilltop Dental Clinic
Fictional Supreme Court of Aranya
5 May 2023
(2023) 2 Fict LR 9
JUDGMENT
1. A dentist pulled the wrong molar, and the patient claims compensation for medical negligence.
2. The standard of care is that in Lantern Clinic v. Tamarind, (1986) 1 Fict LR 101.
3. The hospital answers for its doctor under Section 2 of the Consumer Protection Act, 1986.
"""


def sample_file(name):
    return SAMPLE / f"fictional-{name}.txt"


def judgment(title, date, body, court="Supreme Court of India", citation=""):
    return f"{title}\n{court}\n{date}\n{citation}\nJUDGMENT\n1. {body}\n"


def write_all(folder, texts):
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in texts.items():
        (folder / f"{name}.txt").write_text(text, "utf-8")
    return folder


def ids(found):
    return [result.id.removeprefix("fictional-") for result in found.results]
