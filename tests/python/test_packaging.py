"""Builds the last commit as a user would. Each test compiles the solver, so `make test-packaging` runs these apart."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.packaging

ROOT = Path(__file__).parents[2]
USE = """
import importlib.metadata, importlib.resources, wvc
assert wvc.__version__ == importlib.metadata.version("wvc")
assert all(importlib.resources.files(wvc).joinpath(name).is_file() for name in ("py.typed", "_native.pyi"))
edges, weights = [(0, 1), (1, 2)], [2, 3, 2]
wvc.write_dimacs(edges, "g.dimacs", weights)
print(wvc.min_weight_vertex_cover(edges, weights, certify="g.cert").weight, wvc.check("g.dimacs", "g.cert").weight)
"""


def run(*command, **variables):
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"} | variables
    return subprocess.run(command, env=environment, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)


def output(*command, **variables):
    result = run(*command, **variables)
    assert result.returncode == 0, result.stdout
    return result.stdout


@pytest.fixture
def pip(monkeypatch):
    # Optimising would take most of the time, and is not what these test.
    monkeypatch.setenv("CMAKE_ARGS", "-DCMAKE_CXX_FLAGS_RELEASE=-O0")
    output("git", "clone", "--quiet", ROOT, "source")
    output(sys.executable, "-m", "venv", "venv")
    return "venv/bin/pip"


@pytest.mark.parametrize("way", ["folder", "wheel", "git"])
def test_installs_the_package_and_the_commands(pip, way):
    if way == "wheel":
        output(pip, "wheel", "--no-deps", "--wheel-dir", "dist", "./source")
        output(pip, "install", *Path("dist").glob("wvc-*.whl"))
    else:
        output(pip, "install", "./source" if way == "folder" else f"git+{Path('source').absolute().as_uri()}")
    shutil.rmtree("source")

    assert output("venv/bin/python", "-c", USE, PATH="") == "3 3\n"
    assert "weighs 3" in output("venv/bin/wvc-check", "g.dimacs", "g.cert", PATH="")
    assert '"optimal"' in output("venv/bin/wvc", "g.dimacs", "--verify", "--json", PATH="")
    assert Path("venv/share/man/man1/wvc.1").is_file()


def test_names_a_missing_system_package(pip):
    result = run(pip, "install", "./source", CMAKE_ARGS="-DCMAKE_DISABLE_FIND_PACKAGE_Boost=ON")
    assert result.returncode != 0
    assert "sudo apt-get install libboost-dev" in result.stdout
