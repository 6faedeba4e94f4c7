"""The sample of cases that each model is trained on, which bounds a build's time and memory."""

import numpy as np

from legalsim_plugin.collection.tables import CaseTable

MAX_SAMPLE_CASES = 60_000
MAX_SAMPLE_TERMS = 100_000_000


def sample_rows(cases: CaseTable, max_cases: int | None = None) -> np.ndarray:
    """Return all the rows in order, or a seeded random sample that is within the limits and `max_cases`."""
    rows = np.random.default_rng(0).permutation(len(cases))[:MAX_SAMPLE_CASES][:max_cases]
    fitting = np.cumsum(cases.lengths[rows], dtype=np.int64).searchsorted(MAX_SAMPLE_TERMS)
    return np.sort(rows[: fitting + 1])
