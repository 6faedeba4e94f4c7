"""The readers of files, for Indian judgments."""

from functools import partial

from legalsim.jurisdictions.india.jurisdiction import INDIA
from legalsim_indexer.readers import documents
from legalsim_indexer.readers.extraction import Extraction
from legalsim_indexer.readers.pdf.pages import read_pages
from legalsim_indexer.readers.pdf.text import pages_text

read_document = partial(documents.read_document, jurisdiction=INDIA)
read_documents = partial(documents.read_documents, jurisdiction=INDIA)
read_text = partial(documents.read_text, jurisdiction=INDIA)


def document_text(source):
    return read_document(source).text


def pdf_text(data):
    return pages_text(read_pages(data).lines, INDIA, Extraction())
