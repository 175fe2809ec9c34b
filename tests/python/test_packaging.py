"""Builds the last commit as a user would. Each test compiles the solver, so `make test-packaging` runs these apart."""

import os
import shutil
import subprocess
import sys
import zipfile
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


def use_the_package_and_the_commands(**variables):
    shutil.rmtree("source")
    variables["PATH"] = ""
    assert output("venv/bin/python", "-c", USE, **variables) == "3 3\n"
    assert "weighs 3" in output("venv/bin/wvc-check", "g.dimacs", "g.cert", **variables)
    assert '"optimal"' in output("venv/bin/wvc", "g.dimacs", "--verify", "--json", **variables)
    assert Path("venv/share/man/man1/wvc.1").is_file()


def test_installs_from_a_git_url(pip):
    output(pip, "install", f"git+{Path('source').absolute().as_uri()}")
    use_the_package_and_the_commands()


def test_a_repaired_wheel_needs_no_system_package(pip):
    output(pip, "wheel", "--no-deps", "--wheel-dir", "dist", "./source")
    (wheel,) = Path("dist").glob("wvc-*.whl")
    output("auditwheel", "repair", wheel, PATH=f"{Path(sys.executable).parent}:{os.environ['PATH']}")
    output(pip, "install", *Path("wheelhouse").glob("wvc-*manylinux*.whl"))

    # The loader stops at an empty file of a library's name, as it would on a machine that lacks the library.
    Path("lacking").mkdir()
    for library in ("libtbb.so.12", "libutf8proc.so.2"):
        Path("lacking", library).touch()
    lacking = {"LD_LIBRARY_PATH": str(Path("lacking").absolute())}
    use_the_package_and_the_commands(**lacking)

    zipfile.ZipFile(wheel).extractall("unrepaired")
    failed = run("venv/bin/python", "-c", USE, PYTHONPATH="unrepaired", **lacking)
    assert "ImportError" in failed.stdout
    assert "lacking/lib" in failed.stdout


def test_names_a_missing_system_package(pip):
    result = run(pip, "install", "./source", CMAKE_ARGS="-DCMAKE_DISABLE_FIND_PACKAGE_Boost=ON")
    assert result.returncode != 0
    assert "sudo apt-get install libboost-dev" in result.stdout
