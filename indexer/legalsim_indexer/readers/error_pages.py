"""Detect a web site's error page that was saved under a judgment's name."""

import re

from legalsim.errors import InputError

_ERROR = re.compile(
    r"""
      session\ (?:has\ )?(?:expired|timed\ out) | captcha | access\ (?:is\ )?denied | request\ (?:was\ )?rejected
    | (?: page | file | record | directory | resource ) \ (?:was\ )? not\ found
    | \b (?: 4[0-2]\d | 50\d ) \W+ (?: not\ found | forbidden | unauthori[sz]ed | error | bad\ (?:gateway|request)
                                    | service | internal | gateway | file\ or )           # 404 Not Found
    | \b (?: error | http\ status ) \W{1,3} (?: 4[0-2]\d | 50\d ) \b                     # HTTP Status 404
    | requested\ (?:url|resource) | permission\ to\ access | server\ error
    | service\ (?:is\ )?(?:temporarily\ )?unavailable | under\ maintenance
    | enable\ javascript | (?:log|sign)\ ?in\ to\ (?:continue|view) | too\ many\ requests | just\ a\ moment
    | "(?:msg|status)" \s*:\s* "error" | fpdf\ error | php\ error | fatal\ error | failed\ to\ create
    """,
    re.I | re.X,
)
_CASE_WORDS = re.compile(
    r"\b(?:appeal|appellant|petition|petitioner|respondent|accused|plaintiff|counsel|dismissed|adjourned|vs?\.?|versus)\s",
    re.I,
)
_MAX_ERROR_PAGE_LENGTH = 2000  # characters


def error_in(text: str) -> str | None:
    """Return the words that show a short text to be an error message, or None.

    A court's order may hold the same words, so a text that speaks of a case is never taken for an error.
    """
    if len(text) > _MAX_ERROR_PAGE_LENGTH or _CASE_WORDS.search(text.replace(".", " ") + " "):
        return None
    found = _ERROR.search(text)
    return found[0] if found else None


def refuse_error_page(text: str, stands_for_a_pdf: bool = False) -> None:
    """Raise InputError if the text is a web site's error page.

    `stands_for_a_pdf` says that a PDF was expected. Any short text that speaks of no case is then an error page.
    """
    words = error_in(text)
    if not words and stands_for_a_pdf and len(text) <= _MAX_ERROR_PAGE_LENGTH and not _CASE_WORDS.search(f"{text} "):
        words = " ".join(text.split())[:60]
    if words:
        raise InputError(f"a web site's error page, and no judgment: it says '{words}'")
