import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from wellsat.petrolib.io.logs.las_columns import read_columns

DECIMALS = st.from_regex(r"-?([0-9]{1,8}\.?[0-9]{0,7}|\.[0-9]{1,7})", fullmatch=True)


def block(rows, align=str.rjust):
    return "".join(" ".join(align(word, 18) for word in row) + "\n" for row in rows).encode()


@given(st.lists(st.tuples(DECIMALS, DECIMALS), min_size=1), st.sampled_from([str.rjust, str.ljust]))
@example([("-0.0", "999999999999999"), ("2147483648", "0.00000000000001")], str.rjust)
def test_plain_decimals_are_read_to_the_last_bit(rows, align):
    expected = np.array([[float(word) for word in row] for row in rows]).T
    assert read_columns(block(rows, align), 2).tobytes() == expected.tobytes()


def test_a_long_block_with_blank_lines_after_it():
    rows = [(f"{row / 8:.3f}", f"{-row:d}") for row in range(1300)]
    np.testing.assert_array_equal(read_columns(block(rows) + b" \n\n", 2).T, np.array(rows, float))


@pytest.mark.parametrize(
    "word", ["", "-", ".", "1 2", "1-2", "--1", "1.2.3", "+1", "1e3", "nan", "1,5", "1\t2", "1\n2", "1" * 16]
)
def test_anything_else_is_left_to_the_other_readers(word):
    assert read_columns(block([("1.5", "1234.5678"), ("2.5", word)]), 2) is None


@pytest.mark.parametrize(
    "data", [b"", b"\n\n", b"1 2\n3 4", b"1 2\n3  4\n", b"1 2\n   \n3 4\n", b"1 2 3\n", b"11 2\n1 22\n"]
)
def test_so_is_a_block_that_is_not_two_straight_columns(data):
    assert read_columns(data, 2) is None
