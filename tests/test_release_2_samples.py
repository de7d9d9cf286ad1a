"""What release 2 stored, with the keys and fields that it added, opens whole."""

import shutil

import pytest
from pytest import approx

from tests.support import DATA, run_json
from trainer.classroom.instructor.classroom import Classroom, saved_classes
from trainer.gui import theme
from trainer.gui.workspace import Workspace
from trainer.records import drills
from trainer.records.store import Records
from trainer.scenario.model import load_scenario
from trainer.scenario.packs.pack import read_pack
from trainer.scenario.packs.sharing import install
from trainer.training.drills import recording_file
from trainer.training.drills.service_test import findings
from trainer.training.worksheets.draft import load_draft

SAMPLES = DATA / "release-2"
SCENARIOS = SAMPLES / "scenarios"


@pytest.mark.parametrize("packed", [False, True])
def test_a_scenario_with_its_engine_and_rules_gives_the_same_pressures(packed):
    if packed:
        install(read_pack(SAMPLES / "district.pumppack"))
    scenario = load_scenario("tower" if packed else SCENARIOS / "tower.toml")
    outlets = scenario.plan().outlets
    assert outlets["crosslay"].pressure == approx(50 + 2 * 41)
    assert outlets["left"].pressure == approx(125 + 6 * 5)
    assert outlets["right"].pressure == approx(100 + 4 * 6 + 3 - 5)
    spec = scenario.engine.spec
    assert (spec.stages, spec.intake_relief, spec.foam_tank, spec.tank_flow) == (2, 150, 25, 450)
    assert (spec.carried_hose[0].length, spec.carried_nozzle[0].flow) == (600, 250)
    scoring = scenario.rules.scoring
    assert (scoring.weight.recognise, scoring.time.cab, scoring.careless) == (12, 40, 4)


def test_a_two_engine_drill_keeps_its_source_engine():
    source = load_scenario(SCENARIOS / "two-engines.toml").spec.source_engine
    assert (source.flow, source.pressure, source.height, source.supply.lift) == (250, 30, 20, 8)


def test_a_script_works_the_cab_and_the_foam(capsys):
    words = (SCENARIOS / "from-the-cab.toml", "--script", SAMPLES / "script.toml")
    last = run_json(capsys, "simulate", *words, "--seconds", 20)["rows"][-1]
    assert last["cab"]["ok_to_pump"]
    assert last["foam"]["percent"] == approx(0.5)
    assert last["nozzles"]["crosslay"]["flow"] == approx(185, rel=0.02)


def test_a_recording_keeps_the_cab_the_foam_and_its_score():
    run = recording_file.read_file(SAMPLES / "cab.pumpdrill")
    assert (run.length, run.result, run.ledger.card.score) == (25, "Incomplete", approx(96))
    cabs = [run.at(time).now.cab for time in (0, 25)]
    assert [(cab.brake, cab.chocks, cab.pumping) for cab in cabs] == [(False,) * 3, (True,) * 3]
    assert run.at(25).now.foam.at_ends == approx({"crosslay": 0.5}, abs=0.02)
    assert [item.reference for item in run.examination.checklist] == ["SOP 2.1"]


def test_a_recorded_service_test_keeps_its_readings():
    """It was made with holds of a second, and ends after the capacity run."""
    test = findings.reopened(recording_file.read_file(SAMPLES / "service-test.pumpdrill"))
    titles = ["Governed speed", *["Dry vacuum"] * 2, "Priming time", *["100% of capacity"] * 5]
    assert [reading.part.title for reading in test.readings] == titles
    last = test.readings[-1]
    assert (last.outcome, last.tips.count, last.tips.size) == ("Met", 2, 1.75)
    assert (last.flow, last.net, last.rpm) == approx((1492, 150, 1598), abs=0.5)


def test_a_format_2_draft_keeps_its_settings():
    draft = load_draft(SAMPLES / "draft.json")
    chosen = draft.settings
    assert (chosen.closed_book, chosen.arithmetic, chosen.minutes) == (True, False, 20)
    assert draft.roster == ("Ann", "Bo")
    assert [entry.problem.plan.pdp for entry in draft.entries] == approx([169.75, 224.625])


def test_a_class_keeps_its_poll_and_its_pair(home):
    shutil.copytree(SAMPLES / "classroom", home / "classroom")
    (saved,) = saved_classes(home)
    room = Classroom(home, saved.id)
    poll, drill = room.assignments.all()
    bars = room.assignments.spread(poll.id, "Q1").bars
    room.close()
    assert [(bar.count, bar.correct) for bar in bars] == [(1, False), (1, True)]
    assert [(pair.source_name, pair.attack_name) for pair in drill.pairs] == [("Ann", "Bo")]


def test_a_backup_brings_back_format_3_records_and_the_settings(capsys, home, qapp, monkeypatch):
    run_json(capsys, "restore", SAMPLES / "backup.pumpbackup")
    ann, bo = run_json(capsys, "records")["trainees"]
    assert (ann["classes"], ann["practice"], ann["practice_correct"]) == (["B shift"], 2, 1)
    assert [lesson["step"] for lesson in ann["lessons"]] == ["panel/first-water"]
    assert [each["worksheets"][0]["score"] for each in (ann, bo)] == approx([100 / 3, 200 / 3])
    records = Records(home)
    assert records.known_name("Bo") == "Bo Lee"
    assert drills.load(records, *drills.attempts(records)).at(25).now.cab.chocks
    records.close()

    monkeypatch.setattr(theme, "apply", lambda name: None)
    chosen = Workspace()
    assert (chosen.units.name, chosen.trainee) == ("imperial", "Ann")
    assert (chosen.engine.title, chosen.rules.title) == ("Engine 9", "District")
    assert (chosen.engine.only_ours, chosen.audio.volume, chosen.audio.muted) == (False, 3, True)
