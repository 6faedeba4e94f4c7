"""Invented judgments with the headers of a law report, for the tests of what a citation says of its case."""

from legalsim import Library, build
from support.texts import write_all

PADDING = "The record shows how the crossing was worked in each season of those years. " * 8


def indian(title, citations, number, date, text):
    return (
        f"{citations}\nIN THE SUPREME COURT OF INDIA\n{number}\n{title}\n"
        "Bench: A. Banyan, J.; B. Neem, J.; C. Teak, J.\n"
        f"Date of judgment: {date}\nJUDGMENT\nA. Banyan, J.\n1. {text}"
    )


def american(citation, title, number, court, date, text):
    return f"{citation}\n{title}\nNo. {number}.\n{court}.\nDecided {date}.\n{text}"


def split_decision(title, citations, number, holding, dissent):
    """Return an Indian judgment of 3 February 1985, with its holding in paragraph 2 and Teak, J., dissenting in 4."""
    return indian(
        title,
        citations,
        number,
        "3 February 1985",
        f"{PADDING}\n2. We hold that {holding}.\n3. The appeal is allowed.\n"
        f"TEAK, J. (dissenting)\n4. In my opinion {dissent}. {PADDING} I would dismiss the appeal.",
    )


def circuit_decision(title, holding):
    """Return the Ninth Circuit's opinion at 801 F.3d 410, with its holding on the first page."""
    return american(
        "801 F.3d 410 (2015)",
        title,
        "13-55120",
        "United States Court of Appeals, Ninth Circuit",
        "March 9, 2015",
        f"WEXFORD, Circuit Judge:\nWe hold that {holding}. [*411] {PADDING}",
    )


def library_of(tmp_path_factory, texts, **options):
    """Return a new collection of some texts, which are given by their ids."""
    folder = tmp_path_factory.mktemp("reported")
    build(folder / "c", [write_all(folder / "cases", texts)], fast=True, **options)
    return Library(folder / "c")
