import math

import pytest

from gearcad.numerics import NoRoot, solve, solve_or_end


@pytest.mark.parametrize(
    ("f", "root"),
    [
        (math.cos, math.pi / 2),
        (lambda x: (x - 1.3) ** 3, 1.3),
        (lambda x: math.copysign(1, x - 0.7), 0.7),
    ],
)
def test_roots_are_found_to_the_last_digits(f, root):
    assert solve(f, 0, 3) == pytest.approx(root, abs=1e-14)


def test_a_root_that_rounding_has_put_just_outside_is_found():
    assert solve(lambda x: x + 1e-17, 0, 1) == 0


def test_tiny_values_still_change_sign():
    assert solve(lambda x: 1e-200 * (x - 1), 0, 3) == pytest.approx(1)


@pytest.mark.parametrize(
    "f",
    [
        lambda x: x**2 + 1,
        lambda x: x + 1e-9,
        lambda x: 1.0,
        math.tan,
        lambda x: math.nan,
        lambda x: x if x else math.nan,
        lambda x: x - 1 if x in (0, 3) else math.nan,
        lambda x: math.inf if x else 1.0,
    ],
)
def test_without_a_root_there_is_no_number(f):
    # From 1 to 3 the tangent has a pole, and no root.
    with pytest.raises(NoRoot):
        solve(f, 1 if f is math.tan else 0, 3)


def test_an_end_is_taken_only_where_that_is_asked_for():
    assert [solve_or_end(lambda x, k=k: x - k, 0, 3) for k in (-1, 2, 5)] == [0, 2, 3]
