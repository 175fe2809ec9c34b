import numpy as np
import pytest


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def hard_edges():
    """A graph that no solver finishes."""
    return np.random.default_rng(1).integers(2000, size=(20_000, 2))
