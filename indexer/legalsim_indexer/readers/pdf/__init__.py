"""From a PDF's pages to a judgment's paragraphs."""
