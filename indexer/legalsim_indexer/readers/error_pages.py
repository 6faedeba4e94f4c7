"""Telling a server's error message, saved under a judgment's name, from a judgment."""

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
_OF_A_CASE = re.compile(
    r"\b(?:appeal|appellant|petition|petitioner|respondent|accused|plaintiff|counsel|dismissed|adjourned|vs?\.?|versus)\s",
    re.I,
)
_LONGEST_ERROR_PAGE = 2000  # characters


def error_in(text: str) -> str | None:
    """The words that show a short text to be an error message. An order may hold them too, but it speaks of a case."""
    if len(text) > _LONGEST_ERROR_PAGE or _OF_A_CASE.search(text.replace(".", " ") + " "):
        return None
    found = _ERROR.search(text)
    return found[0] if found else None


def refuse_error_page(text: str, stands_for_a_pdf: bool = False) -> None:
    """A site that is asked for a PDF, and answers with a few other words, has failed whatever they are."""
    words = error_in(text)
    if not words and stands_for_a_pdf and len(text) <= _LONGEST_ERROR_PAGE and not _OF_A_CASE.search(f"{text} "):
        words = " ".join(text.split())[:60]
    if words:
        raise InputError(f"a web site's error page, and no judgment: it says '{words}'")
