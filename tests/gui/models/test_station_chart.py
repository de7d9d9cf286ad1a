import shutil
from pathlib import Path

import pytest

from tests.engine_seven import engine_seven
from trainer.errors import InputError
from trainer.gui.models.station_chart import StationChart
from trainer.records.pumpbackup import own_files
from trainer.scenario.station_chart.typed_chart import Part, chart_path
from trainer.units import METRIC

SAMPLE = Path(__file__).parents[2] / "data" / "station-chart-format-1.json"
FLOWS = {1.75: (100, 125, 150, 175, 200), 2.5: (200, 250, 300, 400, 500), 3: (400, 500, 750, 900)}


def to_five(psi):
    return 5 * round(psi / 5)


def rows(size, coefficient):
    return [[str(size), str(q), str(to_five(coefficient * (q / 100) ** 2))] for q in FLOWS[size]]


@pytest.fixture
def model(workspace):
    workspace.set_engine(engine_seven().name)
    return StationChart(workspace)


@pytest.mark.parametrize(("size", "known"), [(1.75, 9.3), (1.75, 12), (2.5, 1.6), (3, 0.68)])
def test_the_fit_finds_the_coefficient_of_a_rounded_chart(model, size, known):
    model.put(Part.FRICTION, 0, 0, rows(size, known))
    (hose,) = model.usable
    xs = [(q / 100) ** 2 for q in FLOWS[size]]
    ys = [to_five(known * x) for x in xs]
    best = sum(x * y for x, y in zip(xs, ys, strict=True)) / sum(x * x for x in xs)
    squares = [(y - best * x) ** 2 for x, y in zip(xs, ys, strict=True)]
    assert hose.fit.coefficient == pytest.approx(best)
    assert hose.fit.coefficient == pytest.approx(known, rel=0.06)
    assert hose.fit.misfit == pytest.approx((sum(squares) / len(xs)) ** 0.5)
    assert hose.outlier is None


@pytest.mark.parametrize("wrong", range(5))
def test_one_slip_is_named_and_left_out(model, wrong):
    typed = rows(1.75, 12)
    typed[wrong][2] = str(int(typed[wrong][2]) + 30)
    model.put(Part.FRICTION, 0, 0, typed)
    (hose,) = model.usable
    assert hose.fit.coefficient == pytest.approx(12, rel=0.06)
    assert f"Row {wrong + 1} of the friction losses is out of line" in model.fit_texts(hose)[-1]


@pytest.mark.parametrize(
    ("losses", "note"),
    [((50, 10, 50, 10, 50), "No one coefficient"), ((400, 625, 900), "No hose of this size")],
)
def test_a_chart_that_cannot_be_fitted_is_not_saved(model, losses, note):
    typed = [["3", str(q), str(loss)] for q, loss in zip(FLOWS[1.75], losses, strict=False)]
    model.put(Part.FRICTION, 0, 0, typed)
    assert note in model.fit_texts(model.comparison.hoses[0])[-1]
    assert not model.usable


def test_pump_pressures_are_compared_and_the_saved_fit_agrees_with_them(model, workspace):
    red = to_five(50 + 11 * 1.6**2 * 2)
    lay = to_five(100 + 10 + 11 * 1.5**2 * 3)
    typed = [["Red", str(red)], ["Long", str(lay), "1 3/4", "300", "150", "100", "10"]]
    model.put(Part.LAYS, 0, 0, [*typed, ["Blitz", "45"], ["Nobody's", "100"]])
    assert model.results((Part.LAYS, 0))[:2] == ["129.4", "-24.4"]  # 50 + 15.5 × 1.6² × 2
    assert model.differs((Part.LAYS, 0))
    assert "nothing for friction" in model.results((Part.LAYS, 2))[-1]
    assert model.results((Part.LAYS, 3))[-1].startswith("Hose: It is empty.")
    model.save_fit()
    assert workspace.rules.name == "department"
    assert workspace.rules.hose[1.75].coefficient == pytest.approx(11, rel=0.02)
    assert workspace.rules.hose[2.5].coefficient == 2
    assert not model.differs((Part.LAYS, 0))


def test_a_metric_chart_gives_the_same_coefficient(workspace):
    workspace.set_units(METRIC)
    model = StationChart(workspace)
    kpa = {q: 12 * (q / 378.54) ** 2 * 100 / 30.48 * 6.8948 for q in (400, 500, 600)}
    model.put(
        Part.FRICTION, 0, 0, [["45", str(q), str(25 * round(p / 25))] for q, p in kpa.items()]
    )
    assert model.usable[0].fit.coefficient == pytest.approx(12, rel=0.03)


@pytest.mark.parametrize(
    "text",
    [
        "Hose\tFlow\tLoss\r\n1.75\t150\t25\r\n\r\n2.5\t300\t15\r\n",
        'Friction loss\t\t\ngpm\t"1 3/4"""\t2½ in\n150\t25\t\n300\t-\t15\n',
        "\t150\t300\n1.75\t25\t\n2.5\t\t15 psi\n",
    ],
)
def test_rows_and_grids_paste_alike(model, text):
    model.paste(Part.FRICTION, 0, 0, text)
    read = [(r.hose.size, r.flow, r.charted) for r in model.comparison.rows.values()]
    assert read == [(1.75, 150, 25), (2.5, 300, 15)]
    assert not model.comparison.errors


def test_what_was_typed_is_kept_and_backed_up(model, workspace, home):
    model.put(Part.FRICTION, 1, 0, [["3", "lots"]])
    with pytest.raises(InputError, match="too many columns"):
        model.paste(Part.FRICTION, 1, 3, "1\t2")
    assert StationChart(workspace).chart.rows[Part.FRICTION] == [[""] * 4, ["3", "lots", "", ""]]
    assert "charts/engine-7.json" in own_files.contents(home)


def test_format_1_opens_and_a_newer_or_damaged_file_is_left_alone(model, workspace):
    path = chart_path(workspace.engine)
    path.parent.mkdir()
    shutil.copy(SAMPLE, path)
    assert [row.charted for row in StationChart(workspace).comparison.rows.values()] == [110, 20]
    for text, cause in (('{"format": 2}', "newer"), ('{"format": 1, "lays": 3}', "damaged")):
        path.write_text(text, encoding="utf-8")
        with pytest.raises(InputError, match=cause):
            StationChart(workspace)
        assert path.read_text(encoding="utf-8") == text


def test_a_chart_that_is_the_rules_rounded_changes_no_coefficient(model, workspace):
    blitz = to_five(50 + 2 * 2.65**2 * 2.5)
    model.put(Part.LAYS, 0, 0, [["Blitz", str(blitz)]])
    assert (model.usable, model.outlook) == ([], "The rules agree with it.")
    model.put(Part.LAYS, 1, 0, [["Red", "105"]])
    shown = model.fit_texts(model.usable[0])[3]
    model.save_fit()
    assert workspace.rules.hose[2.5].coefficient == 2
    assert workspace.rules.hose[1.75].coefficient == float(shown) == 10.7  # 55 / (1.6² × 2)
