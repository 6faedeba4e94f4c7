"""Characters that XML 1.0 cannot hold, even escaped: most control codes, lone surrogates, U+FFFE and U+FFFF."""

import re

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def xml_text(text: str) -> str:
    """Return the text with U+FFFD in place of each character that XML cannot hold."""
    return _NOT_IN_XML.sub("\N{REPLACEMENT CHARACTER}", text)


def xml_identifier(name: str) -> str:
    r"""Return the name with each such character written as `\uXXXX`, so that names which differ in one stay apart."""
    return _NOT_IN_XML.sub(lambda found: f"\\u{ord(found[0]):04x}", name)
