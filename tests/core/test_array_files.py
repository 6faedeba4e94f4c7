"""An array's file is opened as numpy would open it, and a damaged one is refused."""

import numpy as np
import pytest

from legalsim.arrays.files import load_table, save_table

ARRAYS = [
    np.arange(7, dtype=np.int32),
    np.zeros((0, 5), np.float32),
    np.asfortranarray(np.arange(6.0).reshape(2, 3)),
    np.array([True, False]),
    np.array(3, ">i8"),
]


@pytest.mark.parametrize("array", ARRAYS)
def test_an_array_comes_back_as_it_was_saved(tmp_path, array):
    save_table(array, tmp_path, "a")
    opened = load_table(np.ndarray, tmp_path, "a")
    assert (opened.dtype, opened.shape, opened.tolist()) == (array.dtype, array.shape, array.tolist())
    assert not opened.flags.writeable


def test_a_file_that_is_cut_anywhere_is_refused(tmp_path):
    save_table(ARRAYS[0], tmp_path, "a")
    whole = (tmp_path / "a.npy").read_bytes()
    for length in range(len(whole)):
        (tmp_path / "a.npy").write_bytes(whole[:length])
        with pytest.raises(ValueError, match=r"EOF|length"):
            load_table(np.ndarray, tmp_path, "a")


def test_a_pickle_is_refused(tmp_path):
    np.save(tmp_path / "a.npy", np.array([{}], object), allow_pickle=True)
    with pytest.raises(ValueError, match="Python objects"):
        load_table(np.ndarray, tmp_path, "a")
