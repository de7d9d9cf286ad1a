from dataclasses import replace
from itertools import combinations, pairwise
from random import Random

import numpy as np
import pytest
from PySide6.QtCore import QPointF, QRectF, QSizeF
from PySide6.QtGui import QFontMetricsF, QImage, QPainter

from tests.lays import CELLAR, RandomLay
from tests.reports.fireground import lays
from tests.reports.pdf import pdf_pages
from tests.simulation.rig import CROSSLAY, FROM_TANK, do, started
from tests.support import scenario_from
from trainer.hydraulics.kinds import ApplianceKind
from trainer.hydraulics.lay_labels import end_label, level_label, run_label
from trainer.reports.fireground import DARK, LIGHT, PAPER, Drawing, DrawnPart, PartKind
from trainer.reports.fireground.apparatus import (
    paint_appliance,
    paint_end,
)
from trainer.reports.fireground.hoses import paint_couplings, paint_hoses
from trainer.reports.fireground.lanes import Setting
from trainer.reports.fireground.palette import Ink
from trainer.reports.fireground.scene import LabelStyle
from trainer.reports.fireground.water_state import (
    HoseWater,
    StreamState,
    WaterState,
    discreet_state,
    live_state,
)
from trainer.reports.fireground.wrapping import label_font, wrap
from trainer.reports.paper import PageSize, Paper
from trainer.scenario.catalog import entries
from trainer.scenario.model import load_scenario
from trainer.units import BAR, METRIC, US

pytestmark = pytest.mark.usefixtures("qapp")
CARD, SCREEN = QSizeF(400, 230), QSizeF(1920, 1080)


def scene_of(scenario, room=CARD, units=US, readouts=False):
    lay = scenario.layout, scenario.supply, scenario.engine
    return Drawing(*lay, units, readouts, shuttle=scenario.spec.shuttle).arrange(room)[0]


def words(scene):
    return [" ".join(label.lines) for label in scene.labels]


def check_labels(scene):
    """Text is inside its label, and labels are inside the drawing and clear of all else."""
    rects = [label.rect.adjusted(0.01, 0.01, -0.01, -0.01) for label in scene.labels]
    for label, rect in zip(scene.labels, rects, strict=True):
        metrics = QFontMetricsF(label_font(label.style in (LabelStyle.TAG, LabelStyle.LEVEL)))
        assert max(map(metrics.horizontalAdvance, label.lines)) <= rect.width(), label
        assert metrics.height() * len(label.lines) <= rect.height(), label
        assert scene.rect.contains(rect), label
        assert not rect.intersects(scene.engine), label
    assert not [pair for pair in combinations(rects, 2) if pair[0].intersects(pair[1])]
    for strand in scene.strands:
        near = [rect for rect in rects if rect.intersects(strand.path.boundingRect())]
        points = [strand.path.pointAtPercent(step / 40) for step in range(41)] if near else []
        assert not any(rect.contains(point) for rect in near for point in points), strand


def check_complete(scenario, scene, units):
    said = " | ".join(words(scene)).lower()
    layout = scenario.layout
    wanted = [run_label(run, units) for run in layout.runs if run.length]
    wanted += [end_label(end, units) for end in layout.ends.values()]
    wanted += [level_label(end.level, units) for end in layout.ends.values()]
    wanted += [item.kind.split("-")[-1] for item in layout.appliances.values()]
    wanted += [getattr(end, "device", None) or "" for end in layout.ends.values()]
    wanted += [scenario.engine.label(name) for name in layout.outlets]
    wanted += [layout.label(name) for name in layout.feeds]  # the names that questions use
    assert [text for text in wanted if text.lower().replace("deck-", "deck ") not in said] == []


def check_heights(scene):
    """Only crews upstairs are above the ground, higher floors are higher, and equal ones level."""
    crews = [s for s in scene.sites.values() if s.setting in (Setting.STOREY, Setting.FRONT)]
    for site in crews:
        assert (site.at.y() < scene.engine.bottom() - 15) == (site.end.level.floors_up > 0), site
    indoors = sorted((s for s in crews if s.setting is Setting.STOREY), key=lambda s: s.at.y())
    floors = [site.end.level.floors_up for site in indoors]
    assert floors == sorted(floors, reverse=True)
    assert floors.count(0) <= 1
    for upper, lower in pairwise(indoors):
        apart = upper.end.level.floors_up - lower.end.level.floors_up
        if upper.rect.bottom() == lower.rect.top():  # in one building
            assert (lower.at.y() - upper.at.y() < 16) == (apart == 0)  # a kneeling crew's height


def test_every_library_scenario_is_fully_and_clearly_labelled():
    for entry in entries():
        scenario = load_scenario(entry.path)
        for room, units, readouts in ((CARD, US, True), (CARD, METRIC, False), (SCREEN, BAR, True)):
            scene = scene_of(scenario, room, units, readouts)
            check_labels(scene)
            check_heights(scene)
            check_complete(scenario, scene, units)


@pytest.mark.parametrize("seed", [*range(60), 68, 120, 226])
def test_random_lays_are_fully_and_clearly_labelled(seed):
    scenario = RandomLay(seed, every_kind=True).scenario()
    units, room = (US, METRIC, BAR)[seed % 3], QSizeF(300 + 25 * seed, 230 + 10 * seed)
    scene = scene_of(scenario, room, units, readouts=seed % 2)
    check_labels(scene)
    check_heights(scene)
    check_complete(scenario, scene, units)
    assert not Drawing.of(scenario, units).image(200, (DARK, LIGHT, PAPER)[seed % 3]).isNull()


@pytest.mark.parametrize("room", [CARD, QSizeF(700, 500), SCREEN])
def test_all_ten_outlets(room):
    scenario = lays.all_ten_outlets()
    scene = scene_of(scenario, room, readouts=True)
    check_labels(scene)
    check_complete(scenario, scene, US)


@pytest.mark.parametrize("make", [lays.five_hundred_wide, lays.five_hundred_deep])
def test_five_hundred_hoses_ask_for_room_instead_of_shrinking(make):
    drawing = Drawing.of(make(), US)
    scene, scale = drawing.arrange(CARD)
    assert scale == 1
    assert len(scene.strands) == 500
    assert scene.rect.size() == drawing.size_at(400).expandedTo(CARD)
    assert max(scene.rect.width(), scene.rect.height()) > 500 * 20


def test_an_empty_lay_shows_the_engine_and_its_supply():
    scenario = scenario_from('title = "Nothing laid"')
    check_labels(scene := scene_of(scenario))
    assert words(scene) == ["750 gal tank"]
    assert Drawing.of(scenario, US).description == "750 gal tank. No line is laid."


def test_a_long_name_is_cut():
    name = "w" * 40
    text = lays.hose("discharge-1", name) + lays.hose("discharge-2", "b")
    check_labels(scene := scene_of(scenario_from(text + lays.fog(name) + lays.fog("b"))))
    assert f"W{'w' * 39}: 100 gpm fog at 100 psi" in words(scene)


def test_givens_are_shown_and_answers_are_not():
    assert words(scene_of(load_scenario("smooth-bore-bedroom"))) == [
        "Discharge 1",
        "150 ft of 1¾ in",
        "Attack: ⅞ in tip at 50 psi",
        "750 gal tank",
    ]
    assert "150 psi" not in " ".join(words(scene_of(load_scenario("sprinkler-connection"))))
    assert "250 ft of 1¾ in, C 10" in words(scene_of(load_scenario("flow-tested-hose")))


def test_equal_lines_from_an_appliance_share_a_label():
    text = lays.hose("ldh", "m", "5 in") + lays.hose("m", "gun", "3 in", lines=2) + lays.fog("gun")
    scene = scene_of(scenario_from(text + '[appliance.m]\nkind = "manifold"'))
    assert "2 lines, each 100 ft of 3 in" in words(scene)
    assert len({strand.middle.y() for strand in scene.strands[1:]}) == 2


def test_higher_ends_are_drawn_higher():
    scene = scene_of(lays.all_ten_outlets())
    y = {name: site.at.y() for name, site in scene.sites.items()}
    assert y["line-3"] < y["line-1"] < y["crosslay-1"] < scene.grid.horizon < y["line-2"]
    assert y["line-4"] == max(y.values())


def test_a_number_keeps_its_unit_when_wrapped():
    assert wrap("1 1/16 in tip, 1,200 L/min", 1) == ("1 1/16 in", "tip,", "1,200 L/min")


def test_letters_grow_with_the_room_but_never_shrink():
    drawing = Drawing.of(load_scenario("two-crosslays"), US)
    assert drawing.size_at(400).boundedTo(CARD) == drawing.size_at(400)
    assert drawing.arrange(SCREEN)[1] > 2.5
    assert drawing.arrange(QSizeF(400, 50))[1] == 1
    assert drawing.height_at(300, text=7.5) == pytest.approx(0.75 * drawing.height_at(400))


def test_each_part_is_found_where_it_is_drawn():
    scene = scene_of(load_scenario("wye-to-two-floors"), QSizeF(900, 500))
    for strand in scene.strands:
        assert scene.part_at(strand.middle) == DrawnPart(PartKind.RUN, strand.index)
    assert scene.part_at(scene.fittings["street-wye"].at) == (PartKind.APPLIANCE, "street-wye")
    assert scene.part_at(scene.sites["bravo"].fire) == (PartKind.END, "bravo")
    assert scene.part_at(scene.engine.center()) == DrawnPart(PartKind.SUPPLY)
    assert scene.part_at(QPointF(2, 2)) is None
    assert {part.kind for part in scene.areas} == set(PartKind)
    assert all(scene.part_at(area.center()) == part for part, area in scene.areas.items())


def pixels(image):
    rows = np.frombuffer(image.constBits(), np.uint8).reshape(image.height(), image.width(), 4)
    return rows[..., :3].astype(int)


def painted(name, live=None, palette=DARK):
    image = QImage(600, 300, QImage.Format.Format_RGB32)
    image.fill(0xFFFFFF)
    with QPainter(image) as painter:
        Drawing.of(load_scenario(name), US).paint(
            painter, QRectF(0, 0, 600, 300), palette, 10, live
        )
    return pixels(image)


@pytest.mark.parametrize("name", ["farm-pond", "ladder-pipe", "eductor-fuel-spill", "quarry-floor"])
def test_paper_is_black_lines_on_white(name):
    picture = painted(name, palette=PAPER)
    assert (picture.max(axis=2) == picture.min(axis=2)).all()
    assert (picture == 255).mean() > 0.85
    assert (picture == 0).any()


def test_a_weak_stream_falls_short_and_droops():
    def water(strength):
        live, dry = (WaterState(streams={"crosslay-1": StreamState(s)}) for s in (strength, 0))
        return np.nonzero((painted("first-line", live) != painted("first-line", dry)).any(axis=2))

    (full_y, full_x), (weak_y, weak_x) = water(1), water(0.3)
    assert np.ptp(weak_x) < 0.6 * np.ptp(full_x)
    assert weak_y.mean() > full_y.mean() + 2


def test_every_live_state_looks_different():
    one = frozenset({0})
    states = [
        WaterState(hoses)
        for hoses in (HoseWater(), HoseWater((0,)), HoseWater((0.5,)), HoseWater(kinked=one))
    ]
    states += [
        WaterState(HoseWater(burst=one)),
        WaterState(HoseWater(collapsed=True)),
        WaterState(HoseWater(supply_charge=0)),
    ]
    streams = StreamState(open=False), StreamState(foam=True), StreamState(1.5), StreamState(0)
    states += [WaterState(streams={"crosslay-1": stream}) for stream in streams]
    assert len({painted("two-crosslays", live).tobytes() for live in states}) == len(states)


def test_labels_are_text_in_a_pdf(tmp_path):
    drawing, paper = Drawing.of(load_scenario("ladder-pipe"), US), Paper("Lay", PageSize.LETTER)
    paper.draw(QRectF(50, 50, 400, drawing.height_at(400, 8)), drawing.paint)
    paper.save(tmp_path / "lay.pdf")
    text = " ".join(pdf_pages(tmp_path / "lay.pdf")[0].split())
    assert all(part in text for part in ("200 ft of 5 in", "70 ft above", "1¾ in tip at 80 psi"))


def test_nothing_is_painted_outside_the_rectangle():
    image = QImage(600, 500, QImage.Format.Format_RGB32)
    image.fill(0xFFFFFF)
    with QPainter(image) as painter:
        Drawing.of(load_scenario("two-crosslays"), US).paint(
            painter, QRectF(99, 99, 400, 200), DARK
        )
    picture = pixels(image)
    assert picture[99:299, 99:499].mean() < 100
    picture[99:299, 99:499] = 255
    assert picture.min() == 255


def test_lines_on_the_same_ground_say_so():
    both = 'pull = ["crosslay-1", "crosslay-2"]\n'
    assert Drawing.of(scenario_from(both), US).description.count("ground level") == 2
    upstairs = scenario_from(both + "nozzle.crosslay-2.floor = 2")
    assert "ground level" not in Drawing.of(upstairs, US).description


def test_a_cellar_nozzle_and_each_appliance_have_a_picture_of_their_own():
    def unlabeled(old, new):
        scene = scene_of(scenario_from(CELLAR.replace(old, new)))
        image = QImage(60, 60, QImage.Format.Format_RGB32)
        image.fill(0)
        for at, paint, part in (
            (scene.fittings["gate"].at, paint_appliance, scene.fittings["gate"]),
            (scene.sites["cellar"].at, paint_end, scene.sites["cellar"]),
        ):
            with QPainter(image) as painter:
                painter.translate(QPointF(20, 45 if paint is paint_end else 12) - at)
                paint(Ink(painter, LIGHT), part)
        return bytes(image.constBits())

    pictures = {unlabeled("inline-gate", kind) for kind in ApplianceKind}
    pictures.add(unlabeled('kind = "cellar"', 'kind = "fog"'))
    assert len(pictures) == len(ApplianceKind) + 1


@pytest.mark.parametrize("seed", range(40))
def test_crews_are_drawn_on_their_floors_whatever_feeds_them(seed):
    chance = Random(seed)
    text = ""
    for number in range(1, chance.randint(2, 4) + 1):
        source = f"discharge-{number}"
        kind = chance.choice(["", "wye", "standpipe"])
        if kind:
            text += lays.hose(source, f"a{number}") + f'[appliance.a{number}]\nkind = "{kind}"\n'
            source = f"a{number}"
        for name in (f"n{number}", f"m{number}")[: 2 if kind else 1]:
            floor = chance.choice([-1, 1, 1, 2, 3, 3, 7])
            text += lays.hose(source, name) + lays.fog(name, f"floor = {floor}")
    scene = scene_of(scenario_from(text), QSizeF(300 + 20 * seed, 230), readouts=seed % 2)
    check_heights(scene)
    check_labels(scene)


@pytest.mark.parametrize(("floor", "has_room"), [(2, False), (3, True), (9, True)])
def test_floors_between_two_crews_have_a_place_in_the_wall(floor, has_room):
    both = f'pull = ["crosslay-1", "crosslay-2"]\nnozzle.crosslay-2.floor = {floor}'
    upstairs = scene_of(scenario_from(both)).sites["crosslay-2"]
    assert (upstairs.rect.bottom() - upstairs.at.y() > 20) == has_room


@pytest.mark.parametrize(("palette", "color"), [(DARK, "#000000"), (LIGHT, "#ffffff")])
def test_a_hose_the_color_of_the_ground_stands_out(palette, color):
    scene = scene_of(load_scenario("first-line"))
    scene.strands = [replace(scene.strands[0], colour=color)]
    image = QImage(400, 230, QImage.Format.Format_RGB32)
    image.fill(palette.ground)
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        paint_hoses(Ink(painter, palette), scene, HoseWater())
    across = pixels(image)[:, round(scene.strands[0].middle.x())].mean(axis=1)
    contrast = abs(across - across[0])
    assert contrast[contrast > 40].sum() > 255  # as much as a pixel of white on black


def test_a_portable_pump_has_no_cab():
    scenario = load_scenario("farm-pond")
    engine = scenario.engine
    portable = replace(engine, spec=engine.spec.model_copy(update={"tank": 0}))

    def has_cab(engine):
        scene = scene_of(replace(scenario, engine=engine))
        image = QImage(400, 230, QImage.Format.Format_RGB32)
        image.fill(0)
        with QPainter(image) as painter:
            paint_couplings(Ink(painter, DARK), scene)
        return pixels(image)[:, :18].any()

    assert has_cab(engine) and not has_cab(portable)


@pytest.mark.parametrize("tenders", [1, 3, 20])
def test_a_shuttle_shows_its_dump_tank_and_every_tender(tenders):
    shuttle = 'tank = "2500 gal"\ndistance = "3 mi"\nfill = "3 min"\ndump = "2 min"\n'
    supply = '[supply]\nkind = "draft"\nlift = "3 ft"\n'
    scene = scene_of(scenario_from(f"{CROSSLAY}{supply}[shuttle]\n{shuttle}tenders = {tenders}"))
    assert len(scene.tenders) == tenders and all(map(scene.rect.contains, scene.tenders))
    others = [*scene.tenders, *(label.rect for label in scene.labels)]
    assert not any(one.intersects(other) for one, other in combinations(others, 2))
    assert "Dump tank: 3 ft lift" in words(scene)[-1] and "2,500 gal" in words(scene)[-1]


@pytest.mark.parametrize("act", ["crosslay-2=open", "deck-gun=open", "length.crosslay-1=longer"])
@pytest.mark.parametrize("state", [live_state, discreet_state])
def test_a_charged_bed_a_stray_stream_and_a_clamp_are_drawn(act, state):
    simulation = started(CROSSLAY, FROM_TANK, 20)
    hoses = state(do(simulation, act, 17)).hoses

    def picture(hoses):
        image = QImage(400, 230, QImage.Format.Format_RGB32)
        image.fill(0)
        with QPainter(image) as painter:
            drawing = Drawing.of(simulation.scenario, US)
            drawing.paint(painter, QRectF(image.rect()), LIGHT, live=WaterState(hoses))
        return image

    assert picture(hoses) != picture(HoseWater(hoses.charge))
