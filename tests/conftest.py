import gc
import os
from functools import cache
from typing import NamedTuple

import pytest
from hypothesis import settings

from gearcad.cli import main
from gearcad.readers import step

# The tests expect English, whatever the developer reads.
os.environ.pop("GEARCAD_LANG", None)
# With the kernel loaded, each full collection takes a good part of a second.
gc.set_threshold(50_000, 20, 20)
settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


class Ran(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def run(tmp_path, monkeypatch, capfd):
    """Run the command line in an empty folder. Words of a string are split at spaces."""
    monkeypatch.chdir(tmp_path)

    def run(words, *more):
        status = main([*words.split(), *map(str, more)])
        return Ran(status, *capfd.readouterr())

    return run


@pytest.fixture
def each_step_file_is_meshed_once(monkeypatch):
    monkeypatch.setattr(step, "_meshes", cache(step._meshes))
