"""A case's row of metadata, as a build would find it."""

import uuid

from legalsim.jurisdictions.india.jurisdiction import INDIA
from legalsim_indexer.ingest.metadata_index import MetadataIndex, write_index
from legalsim_indexer.ingest.metadata_matching import MetadataMatcher


def matcher(folder, *tables):
    file = folder / f"{uuid.uuid4().hex}.sqlite"
    write_index(file, tables, INDIA)
    return MetadataMatcher(MetadataIndex(file), INDIA)
