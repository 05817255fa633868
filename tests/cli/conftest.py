import json
from typing import NamedTuple

import pytest

from tourmatch.cli import main


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        assert (self.status, self.err) == (0, "")
        return json.loads(self.out)


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Run a command line in a folder that holds `line.csv`: five named points on a line."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "line.csv").write_text("name,x,y\nd,4,0\na,0,0\ni,9,0\nb,2,0\ng,7,0\n")

    def run_command(words, *more):
        return Outcome(main([*words.split(), *map(str, more)]), *capsys.readouterr())

    return run_command
