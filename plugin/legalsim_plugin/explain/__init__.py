"""Why a result is there. Every reason is read from the data."""
