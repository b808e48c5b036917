"""Figures, with no browser."""

import copy
import csv
import json
import pickle
import subprocess
import xml.etree.ElementTree as ET
from pathlib import Path

import llob
import numpy as np
import polars as pl
import pytest
import traitlets
from PIL import Image


@pytest.mark.parametrize("name", llob.figures())
def test_every_figure_is_the_pages_and_survives_a_trip_to_the_browser(name):
    figure = llob.figure(name)
    drawn, stored = ET.fromstring(figure.svg()), ET.parse(f"dist/figures/{name}.svg").getroot()
    assert drawn.attrib == stored.attrib
    assert "".join(drawn.itertext()) == "".join(stored.itertext())
    before = figure.pinned = figure.params
    figure.set_state(json.loads(json.dumps(figure.get_state([*before, "pinned"]))))
    assert figure.params == figure.pinned == before


def test_a_parameter_is_an_attribute_and_a_trait():
    decay, heard = llob.figure("decay", rate=1e-3), []
    assert decay.values["atTwo"] == pytest.approx(np.sqrt(2) - 1, abs=1e-4)
    reversal = llob.figure("reversal")
    traitlets.link((decay, "rate"), (reversal, "rate"))
    decay.observe(lambda change: heard.append(change.new), "rate")
    decay.rate = np.int32(100)
    assert decay.values["atTwo"] == pytest.approx(7.5856 / 13.9325, abs=1e-4)
    decay.set_state({"rate": 7})
    assert (heard, reversal.rate) == ([100, 7], 7)
    decay.pinned = {"rate": 1}
    assert any(name.startswith("pinned") for name in decay.data())


def test_switches_schedules_and_fills():
    assert llob.figure("exercise-decay", reveal=True).svg() != llob.figure("exercise-decay").svg()
    lab = llob.figure("lab", schedule=[(1, 1), (1, -1, 0)], rate=5)
    assert lab.values["cost"] == pytest.approx(llob.solve([(1, 5), (1, -5, 0)]).cost, rel=1e-3)
    trades = llob.figure("trades", fills="examples/notebook/fills.csv", volume=2e6)
    expected = llob.estimate("examples/notebook/fills.csv", volume=2e6, volatility=2)
    fills = trades.fills
    trades.set_state(trades.get_state("fills"))
    assert trades.fills == fills
    assert trades.values["peak"] == pytest.approx(expected.peak)


def test_fills_go_to_the_browser_in_the_text_of_a_link_and_come_back():
    for frozen in json.loads(Path("tests/fixtures/format-1.json").read_text(encoding="utf-8"))["fills"]:
        assert llob.figure("trades", fills=frozen["fills"]).get_state("fills") == {"fills": frozen["text"]}
        trades = llob.figure("trades")
        trades.set_state({"fills": frozen["text"]})
        assert [fill[0] for fill in trades.fills] == pytest.approx(
            [fill["time"] for fill in frozen["fills"]], rel=0, abs=1e-6
        )
        assert trades.get_state("fills") == {"fills": frozen["text"]}
    with pytest.raises(ValueError, match=r"fills\[0\].time must be"):
        trades.fills = [(np.nan, 1)]
    assert trades.get_state("fills") == {"fills": frozen["text"]}


@pytest.mark.parametrize("width", [519, 520, 987, 988])
def test_a_picture_is_as_high_as_the_commands(width):
    svg = subprocess.check_output(["node", "dist/cli.js", "figure", "book-shape", f"--width={width}"])
    assert ET.fromstring(llob.figure("book-shape").svg(width)).attrib == ET.fromstring(svg).attrib


@pytest.mark.parametrize("name", llob.figures())
def test_every_figure_can_be_pickled(name):
    figure = llob.figure(name)
    assert pickle.loads(pickle.dumps(figure)).params == figure.params


@pytest.mark.parametrize("duplicate", [copy.copy, copy.deepcopy, lambda one: pickle.loads(pickle.dumps(one))])
def test_a_copy_has_the_same_settings_and_a_life_of_its_own(duplicate):
    trades = llob.figure("trades", fills=[(0, 100, 10), (600, -5)], pinned={"volume": 1e6}, theme="dark", controls=[])
    twin = duplicate(trades)
    assert (twin.svg(), twin.fills, twin.controls) == (trades.svg(), trades.fills, "none")
    twin.volatility = 5
    assert trades.volatility == 2


def test_bad_settings_are_refused_and_change_nothing():
    decay = llob.figure("decay", rate=30)
    for settings, message in [
        ({"until": 3, "rate": -1}, "rate must be a number from"),
        ({"rate": "fast"}, "rate must be a number"),
        ({"rat": 3}, "rate, until.* but is 'rat'"),
        ({"theme": "pink"}, "theme"),
        ({"theme": pl.Series([1.0])}, "theme must be"),
        ({"controls": pl.LazyFrame()}, "controls must be"),
        ({"controls": ["speed"]}, "controls"),
        ({"pinned": {"rate": 0}}, "rate"),
    ]:
        with pytest.raises(ValueError, match=message):
            decay.update(**settings)
        with pytest.raises(ValueError, match=message):
            setattr(decay, *list(settings.items())[-1])
    assert decay.params == llob.figure("decay", rate=30).params
    with pytest.raises(ValueError, match="figure must be one of .*decay"):
        llob.figure("decai")


def test_it_is_saved_in_each_format(tmp_path):
    decay = llob.figure("decay", rate=30)
    assert decay.save(tmp_path / "a.svg").read_text(encoding="utf-8") == decay.svg()
    assert decay.save(tmp_path / "a.PNG").read_bytes()[16:20] == (1360).to_bytes(4, "big")
    text = subprocess.check_output(["pdftotext", decay.save(tmp_path / "a.pdf"), "-"], text=True)
    assert "Growth and decay" in text
    with decay.save(tmp_path / "a.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    name, curve = next(iter(decay.data().items()))
    assert [float(row["y"]) for row in rows if row["series"] == name] == curve.y.tolist()
    with pytest.raises(ValueError, match="path must"):
        decay.save(tmp_path / "a.jpg")


def test_the_five_largest_figures_add_under_500_kb_with_their_state():
    def saved(name):
        figure = llob.figure(name)
        output, _ = figure._repr_mimebundle_()
        assert output["image/svg+xml"].startswith("<svg")
        lines = output | {"image/svg+xml": output["image/svg+xml"].splitlines(keepends=True)}
        return len(json.dumps([[[lines, figure.get_state()]]], indent=1))

    assert sum(sorted(map(saved, llob.figures()))[-5:]) < 500_000


def test_the_kernel_serves_only_its_own_scripts(monkeypatch):
    figure, sent = llob.figure("decay"), []
    monkeypatch.setattr(type(figure), "send", lambda _, message, buffers: sent.append(buffers))
    for script in ("../__init__.py", "llob-figure.js"):
        figure._handle_custom_msg({"script": script}, [])
    assert sent == [[Path("dist/llob-figure.js").read_bytes()]]


def test_an_authors_curves_words_and_units():
    units = {"D": 0.02, "J": 5000, "T": 30, "time": "min"}
    decay = llob.figure("decay", curves={2: "very_patient", 200: "a*b"}, labels={"time": "temps"}, units=units, panel=1)
    data = decay.data()
    assert list(data) == ["price", "price, propagator", "price, m0/J = 2", "price, m0/J = 200"]
    assert data["price"].x[-1] == 150
    assert (data["price, m0/J = 200"].y == llob.figure("decay", rate=200).data()["price"].y).all()
    decay.theme = "print"
    picture = decay.svg("3.4in")
    assert all(words in picture for words in ('width="326.4"', ">very_patient<", ">a*b<", "temps"))
    assert "yours" not in picture
    decay.update(pinned={"rate": 1}, pins=[{"rate": 5}])
    assert list(decay.data())[-2:] == ["pinned price", "pinned 2 price"]
    for settings, cause in [({"units": "T=2"}, "staircase"), ({"curves": [2]}, "no rate"), ({"panel": 5}, "panel")]:
        with pytest.raises(ValueError, match=cause):
            llob.figure("staircase", **settings)


def test_a_sweep_is_saved_as_a_gif(tmp_path):
    with Image.open(llob.figure("y-ratio", panel=2).save(tmp_path / "a.gif", 240, sweep="rate=0.1:100")) as gif:
        assert (gif.width, gif.n_frames, gif.info["loop"]) == (240, 49, 0)
