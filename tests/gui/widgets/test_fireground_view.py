import pytest
from PySide6.QtCore import QEvent, QObject, QPoint, Qt

from tests.reports.fireground import lays
from trainer.gui.widgets.fireground_view import FiregroundView
from trainer.reports.fireground import DrawnPart, PartKind
from trainer.scenario.controls.commands import Command
from trainer.scenario.model import load_scenario
from trainer.simulation.simulation import Simulation
from trainer.training.procedure.autopilot import bring_up
from trainer.units import METRIC, US

FAULTS = [
    ("line.crosslay-1", "kinked"),
    ("line.crosslay-2", "burst"),
    ("nozzle.crosslay-1", "shut"),
    ("nozzle.crosslay-2", "clogged"),
    ("hydrant", "shut"),
    ("supply-line", "kinked"),
]


@pytest.fixture
def view(qtbot, workspace):
    made = FiregroundView(selectable=True, readouts=True)
    qtbot.addWidget(made)
    made.resize(420, 260)
    made.show_scenario(load_scenario("two-crosslays"), US)
    with qtbot.waitExposed(made):
        made.show()
    return made


def flowing(name="two-crosslays"):
    simulation = Simulation(load_scenario(name))
    bring_up(simulation, simulation.plan.pdp)
    return simulation


def picture(view):
    return view.grab().toImage()


def test_a_click_picks_a_part_and_empty_sky_clears_it(qtbot, view):
    part = DrawnPart(PartKind.END, "crosslay-2")
    with qtbot.waitSignal(view.picked) as signal:
        qtbot.mouseClick(view.viewport(), Qt.LeftButton, pos=view.part_rect(part).center())
    assert signal.args == [part]
    assert signal.args[0].kind is PartKind.END
    assert view.accessibleDescription().startswith("Selected: 150 gpm fog at 100 psi, floor 2.")
    with qtbot.assertNotEmitted(view.picked):
        qtbot.mouseClick(view.viewport(), Qt.LeftButton, pos=QPoint(3, 3))
    assert view.selected is None


def test_the_keyboard_reaches_every_part_and_scrolls_to_it(qtbot, view):
    view.show_scenario(lays.all_ten_outlets(), US)
    assert view.verticalScrollBar().maximum() > 0
    assert view.horizontalScrollBar().maximum() == 0
    picked = []
    view.picked.connect(picked.append)
    for _ in range(30):  # ten outlets and ends, nine hoses, the supply
        qtbot.keyClick(view, Qt.Key_Down)
        assert view.viewport().rect().contains(view.part_rect(view.selected))
        qtbot.keyClick(view, Qt.Key_Return)
    assert len(set(picked)) == 30
    qtbot.keyClick(view, Qt.Key_Up)
    assert view.selected == picked[-2]


def test_a_selection_outlasts_a_change_of_units_but_not_its_part(view):
    view.select(part := DrawnPart(PartKind.OUTLET, "crosslay-2"))
    view.show_scenario(load_scenario("two-crosslays"), METRIC)
    assert view.selected == part
    assert "61 m of 45 mm" in view.accessibleDescription()
    view.show_scenario(load_scenario("first-line"), US)
    assert view.selected is None


def test_it_paints_the_same_after_it_was_hidden(view):
    view.clearFocus()
    before = picture(view)
    view.hide()
    assert picture(view) == before


def test_it_follows_the_theme(view, workspace):
    assert picture(view).pixelColor(8, 8).lightness() < 60
    workspace.set_theme("light")
    assert picture(view).pixelColor(8, 8).lightness() > 190


def test_it_shows_what_the_crews_get(view):
    view.set_snapshot(Simulation(load_scenario("two-crosslays")).snapshot)
    assert view.live.hoses.charge == (0, 0)
    assert view.live.streams["crosslay-2"].strength == 0
    view.set_snapshot(flowing().snapshot)
    assert view.live.hoses.charge == (1, 1)
    assert view.live.streams["crosslay-2"].strength == 1
    assert view.live.streams["crosslay-2"].readout == "now 100 psi, 150 gpm"


@pytest.mark.parametrize(
    ("name", "foam"), [("eductor-fuel-spill", True), ("eductor-back-pressure", False)]
)
def test_foam_shows_only_while_the_eductor_draws(view, name, foam):
    view.show_scenario(load_scenario(name), US)
    view.set_snapshot(flowing(name).snapshot)
    assert view.live.streams["foam"].foam is foam


@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_shows_unless_faults_are_hidden(view, fault):
    simulation = flowing()
    sound = simulation.snapshot
    simulation.apply(Command(*fault))
    faulty = simulation.step(20)

    def seen(snapshot):
        view.set_snapshot(snapshot)
        return picture(view), view.accessibleDescription()

    assert seen(sound) != seen(faulty)
    view.set_faults_hidden(True)
    assert seen(sound) == seen(faulty)


def test_nothing_is_repainted_while_nothing_changes(qapp, view):
    class Counter(QObject):
        paints = 0

        def eventFilter(self, _, event):
            self.paints += event.type() == QEvent.Paint
            return False

    simulation, counter = flowing(), Counter()
    view.set_snapshot(simulation.step(10))
    qapp.processEvents()
    view.viewport().installEventFilter(counter)
    view.show_scenario(simulation.scenario, US)
    view.set_snapshot(simulation.step(1))
    qapp.processEvents()
    assert counter.paints == 0
    view.set_snapshot(None)
    qapp.processEvents()
    assert counter.paints == 1


def test_a_run_that_it_follows_is_painted_as_it_stands_at_last(qtbot, view):
    painted = []

    class Watcher(QObject):
        def eventFilter(self, _, event):
            if event.type() == QEvent.Paint:
                painted.append(view.live.hoses.burst)
            return False

    simulation, watcher = flowing(), Watcher()
    view.viewport().installEventFilter(watcher)
    view.follow(simulation.step(1))
    simulation.apply(Command("line.crosslay-2", "burst"))
    view.follow(simulation.step(1))
    qtbot.waitUntil(lambda: any(painted))


def test_it_takes_up_a_line_pulled_during_the_run(view):
    simulation = flowing()
    simulation.apply(Command("preconnect.bumper", "pulled"))
    view.set_snapshot(simulation.snapshot)
    assert "Bumper: 100 ft of 1¾ in" in view.accessibleDescription()


def test_a_very_deep_lay_scrolls_sideways(view):
    view.show_scenario(lays.five_hundred_deep(), US)
    view.select(tip := DrawnPart(PartKind.END, "tip"))
    assert view.horizontalScrollBar().value() > 10_000
    assert view.viewport().rect().contains(view.part_rect(tip))
    view.clear()
    assert view.horizontalScrollBar().maximum() == 0


def test_scroll_bars_go_once_the_lay_fits(qapp, view):
    bars = view.horizontalScrollBar(), view.verticalScrollBar()
    view.resize(400, 235)
    view.show_scenario(lays.all_ten_outlets(), US)
    qapp.processEvents()
    assert [bar.isVisible() for bar in bars] == [False, True]
    view.show_scenario(load_scenario("wye-to-two-floors"), US)
    view.resize(570, 350)
    qapp.processEvents()
    assert [bar.isVisible() for bar in bars] == [False, False]
