import pytest

from legalsim.citation_reader import CitationReader
from legalsim.jurisdictions.registry import jurisdiction_named


@pytest.fixture(scope="session")
def law():
    return jurisdiction_named("us")


@pytest.fixture(scope="session")
def reader(law):
    return CitationReader(law)
