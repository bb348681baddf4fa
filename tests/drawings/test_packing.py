import random
from itertools import combinations

import pytest
import shapely

from gearcad.drawings.packing import packed


@pytest.mark.parametrize("seed", range(20))
def test_each_rectangle_is_placed_once_and_overlaps_nothing(seed):
    rng = random.Random(seed)
    sizes = [(rng.randint(5, 60), rng.randint(5, 90)) for _ in range(rng.randint(1, 60))]
    sheets = packed(sizes, (100, 70))
    assert sorted(index for sheet in sheets for index in sheet) == list(range(len(sizes)))
    for sheet in sheets:
        assert all(sorted(box[2:]) == sorted(sizes[index]) for index, box in sheet.items())
        shapes = [shapely.box(x, y, x + w, y + h) for x, y, w, h in sheet.values()]
        assert all(shapely.box(0, 0, 100, 70).covers(each) for each in shapes)
        assert all((a & b).area == 0 for a, b in combinations(shapes, 2))
    assert len(sheets) <= 1 + 1.5 * sum(w * h for w, h in sizes) / 7000


def test_pieces_that_fill_a_sheet_take_one():
    assert len(packed([(30, 70), (70, 40), (35, 30), (30, 35)], (100, 70))) == 1
