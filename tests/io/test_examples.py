import re
import runpy
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image

EXAMPLES = Path(__file__).parents[2] / "examples" / "python"


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    def run_example(name, *arguments):
        monkeypatch.chdir(tmp_path)
        monkeypatch.setattr(sys, "argv", [name, *arguments])
        runpy.run_path(str(EXAMPLES / name), run_name="__main__")
        return capsys.readouterr().out

    return run_example


def test_tsp_art_is_dense_where_the_picture_is_dark(run, tmp_path):
    Image.linear_gradient("L").save(tmp_path / "dark_top.png")
    run("tsp_art.py", "dark_top.png", "--dots", "500")
    line = ElementTree.parse(tmp_path / "art.svg").find(".//{*}path").get("d")
    y = np.array(re.findall(r"[\d.]+", line), float)[1::2]
    assert 400 < len(y) < 600
    assert np.mean(y < y.max() / 2) > 0.7


def test_tsp_art_takes_transparency_for_paper(run, tmp_path):
    logo = Image.new("RGBA", (100, 100))
    logo.save(tmp_path / "blank.png")
    with pytest.raises(SystemExit):
        run("tsp_art.py", "blank.png")
    logo.paste("black", (0, 0, 100, 20))
    logo.save(tmp_path / "bar.png")
    run("tsp_art.py", "bar.png", "--dots", "500")
    line = ElementTree.parse(tmp_path / "art.svg").find(".//{*}path").get("d")
    width, height = np.ptp(np.array(re.findall(r"[\d.]+", line), float).reshape(-1, 2), axis=0)
    assert height < width / 3


def test_drill_order(run):
    first, *moves = run("drill_order.py").splitlines()
    after, before = map(int, re.findall(r"\d+", first))
    assert after < before / 2
    assert len(set(moves)) == len(moves) == 640


def test_pair_sites(run):
    _, *pairs, last = run("pair_sites.py").splitlines()
    expected = [["Apia", "Suva"], ["Auckland", "Wellington"], ["Oslo", "Stockholm"]]
    assert sorted(sorted(pair.split()) for pair in pairs) == expected
    assert last.endswith("Lima has no partner")


def test_dask_batch(tmp_path):
    command = [sys.executable, EXAMPLES / "dask_batch.py"]
    words = subprocess.check_output(command, cwd=tmp_path, text=True).split()
    assert words[0] == "10000"
    # The mean optimal tour of ten uniform points; a tour 1% longer would miss it.
    assert float(words[-1]) == pytest.approx(2.87, abs=0.015)
