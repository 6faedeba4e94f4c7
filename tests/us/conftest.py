import pytest

from legalsim.citation_reader import CitationReader
from legalsim.jurisdictions.registry import jurisdiction_named


@pytest.fixture(scope="session")
def jurisdiction():
    return jurisdiction_named("us")


@pytest.fixture(scope="session")
def reader(jurisdiction):
    return CitationReader(jurisdiction)
