"""The examples in the docstrings and the manual run, and the manual's links lead somewhere.

A block's language says how it is tested:

- pycon: as a doctest, with `tm` and `np` imported;
- python: executed;
- console: its `$ tourmatch` commands, and those that make their input, must succeed;
- cpp: it is part of a file in examples/cpp, which CI builds and runs.
"""

import doctest
import importlib
import pkgutil
import re
import shlex
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import tourmatch as tm

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]
MODULES = ["tourmatch", *(found.name for found in pkgutil.walk_packages(tm.__path__, "tourmatch."))]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
COMMAND = re.compile(r"^\$ ((?:tourmatch|printf|echo|cat|head|gzip) (?:.*\\\n)*.*)", re.MULTILINE)

each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))


@pytest.fixture(autouse=True)
def in_empty_folder(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MPLBACKEND", "agg")


def test_docstring_examples():
    modules = [importlib.import_module(name) for name in MODULES if not name.endswith("__main__")]
    results = [doctest.testmod(module, optionflags=FLAGS, verbose=False) for module in modules]
    assert sum(result.attempted for result in results) > 10
    assert sum(result.failed for result in results) == 0


def run_doctest(code, names, page):
    test = doctest.DocTestParser().get_doctest(code, names, page.name, str(page), 0)
    result = doctest.DocTestRunner(verbose=False, optionflags=FLAGS).run(test, clear_globs=False)
    assert result.attempted > 0
    assert result.failed == 0
    names.update(test.globs)


def run_commands(code):
    if sys.platform == "win32":
        pytest.skip("the commands are for a POSIX shell")
    alias = f'tourmatch() {{ {shlex.quote(sys.executable)} -m tourmatch "$@"; }}; '
    for command in COMMAND.findall(code):
        done = subprocess.run(alias + command, shell=True, capture_output=True, text=True)
        assert done.returncode == 0, f"{command}\n{done.stderr}"


@each_page
def test_examples(page):
    names = {"np": np, "tm": tm}
    for language, code in BLOCK.findall(page.read_text(encoding="utf-8")):
        if language == "pycon":
            run_doctest(code, names, page)
        elif language == "python":
            exec(code, names)
        elif language == "console":
            run_commands(code)
        elif language == "cpp":
            examples = [
                file.read_text(encoding="utf-8") for file in ROOT.glob("examples/cpp/*.cpp")
            ]
            assert any(code in example for example in examples), code
        else:
            assert ">>> " not in code, "mark the block as pycon, so that it runs"


@each_page
def test_links(page):
    prose = BLOCK.sub("", page.read_text(encoding="utf-8"))
    targets = re.findall(r"\]\((?!\w+:)([^)#]+)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []
