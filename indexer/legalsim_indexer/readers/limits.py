"""Limits on the size of inputs. Each is far above real use: the longest judgment is 2.5 MB of text."""

from legalsim.errors import InputError

MB = 1 << 20
DOCUMENT_BYTES = 100 * MB
TABLE_BYTES = 2048 * MB
TEXT_CHARACTERS = 20 * MB
PDF_PAGES = 10_000
OCR_PIXELS = 40_000_000  # of one page
ARCHIVE_BYTES = 50_000 * MB
ARCHIVE_RATIO = 200
ARCHIVE_DEPTH = 3


def check_size(size: int, limit: int) -> None:
    """Raise InputError if a size is over its limit. Both are in bytes or characters."""
    if size > limit:
        raise InputError(f"too large: {size // MB:,} MB, and the limit is {limit // MB:,} MB")


def check_expansion(packed: int, unpacked: int) -> None:
    """Raise InputError if an archive of `packed` bytes unpacks to too many, as a zip bomb does."""
    if unpacked > ARCHIVE_BYTES or unpacked > max(ARCHIVE_RATIO * packed, 50 * MB):
        raise InputError(
            f"expands to {unpacked // MB:,} MB; the limit is {ARCHIVE_RATIO} times an archive's size, "
            f"and {ARCHIVE_BYTES // MB:,} MB in all"
        )
