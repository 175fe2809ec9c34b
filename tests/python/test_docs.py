"""Runs the examples of the manual, a page in a folder, in order.

A fenced block marked `file=NAME` is written to that file. One of `pycon` is a doctest. In one of `console`, each line
after a `$` is run, and must print what follows it. `...` stands for any text.
"""

import doctest
import re
import shutil
import subprocess
from pathlib import Path

import pytest

import wvc

DOCS = Path(__file__).parents[2] / "docs"
FLAGS = doctest.ELLIPSIS


def run_console(block):
    for command, expected in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.MULTILINE):
        run = subprocess.run(["bash", "-c", command], stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
        assert doctest.OutputChecker().check_output(expected, run.stdout, FLAGS), f"$ {command}\n{run.stdout}"


def run_doctest(text, names):
    test = doctest.DocTestParser().get_doctest(text, names, "example", None, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=FLAGS).run(test, clear_globs=False)
    assert attempted > 0 == failed
    names.update(test.globs)


def run_page(page):
    blocks = re.findall(r"^```(\w+)(?: file=(\S+))?\n(.*?)^```$", page.read_text(), re.MULTILINE | re.DOTALL)
    assert blocks
    names = {}
    for language, file, text in blocks:
        if file:
            Path(file).write_text(text)
        elif language == "console":
            run_console(text)
        else:
            run_doctest(text, names)


@pytest.mark.parametrize(
    "page", ["cells.md", "explain.md", "input.md", "lists.md", "pack.md", "python.md", "veripb.md"]
)
def test_page(page):
    run_page(DOCS / page)


def test_examples_draw_the_picture_that_is_shown():
    run_page(DOCS / "examples.md")
    assert Path("map.svg").read_text() == (DOCS / "map.svg").read_text()


def test_readme():
    Path("tests").symlink_to(DOCS.parent / "tests")
    Path("build").mkdir()
    Path("build/bin").symlink_to(Path(shutil.which("wvc")).parent)
    run_page(DOCS.parent / "README.md")


def test_docstring():
    run_doctest(wvc.__doc__, {})
