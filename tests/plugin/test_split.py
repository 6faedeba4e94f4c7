"""A split decision as the library, the page and the terminal show it, and what later judgments add to it."""

import shutil

import pytest

from legalsim_indexer.build import build
from legalsim_indexer.change import add, remove
from legalsim_plugin import Library
from legalsim_ui.web.app import create_app
from support.texts import judgment, write_all

REASONS = "The question is one of construction, and the statute must be read as a whole.\n" * 40
DELIVERED = "\nThe Judgment was delivered by : Oak, J."
TEXTS = {
    "alder": judgment(
        "Alder Mills v Balan",
        "3 February 1970",
        f"I regret that I am unable to agree with my learned brother Elm.\n{REASONS}I would dismiss the appeal.\n"
        f"ELM, J.\n{REASONS}We think that the notice was bad. For these reasons the appeal is allowed with costs.",
        citation=f"(1970) 1 SCC 100{DELIVERED}",
    ),
    "beech": judgment(
        "Beechwood Clinic v Sethi",
        "3 February 1971",
        f"{REASONS}I think that the notice was good, and I dismiss the appeal with costs.\n"
        f"ELM, J.\n{REASONS}I think that the notice was bad, and I allow the appeal with costs.",
        citation=f"(1971) 1 SCC 101{DELIVERED}",
    ),
}
LATER = judgment(
    "Cedar Water Board v Rajan",
    "3 February 1980",
    "Counsel relies on the dissenting opinion of Oak, J. in Beechwood Clinic v. Sethi, (1971) 1 SCC 101.\n"
    "2. There Elm, J., speaking for the majority, held the notice to be bad.",
)


@pytest.fixture(scope="module")
def root(tmp_path_factory):
    folder = tmp_path_factory.mktemp("split")
    build(folder / "c", [write_all(folder / "cases", TEXTS)], fast=True)
    return folder / "c"


def test_a_dissent_that_comes_first_is_not_the_courts(root):
    library = Library(root)
    details, reading = library.show("alder"), library.read("alder")
    assert (details.author, details.brief.split.dissenting) == ("Elm", ("Oak",))
    assert reading.text.startswith("We think", reading.outline.order.offset)
    page = create_app(root).test_client().get("/case/alder").text
    assert "Delivered by Elm" in page and '<span class="tag">dissenting</span>' in page


def test_later_judgments_name_the_majority_for_as_long_as_they_are_in_the_collection(root, tmp_path):
    collection = shutil.copytree(root, tmp_path / "c")

    def shown():
        details = Library(collection).show("beech")
        return details.author, [opinion.kind for opinion in details.opinions]

    assert shown() == (None, ["unknown", "unknown"])
    add(collection, [write_all(tmp_path / "in", {"cedar": LATER})])
    assert shown() == ("Elm", ["dissent", "majority"])
    remove(collection, ["cedar"])
    assert shown() == (None, ["unknown", "unknown"])
