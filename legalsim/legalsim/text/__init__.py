"""Plain text, before any law is read in it: words, sentences, paragraphs and dates."""
