from tests.training.drills.support import drill, flowing, give
from trainer.scenario.controls.commands import Command
from trainer.training.drills.summary import summarize
from trainer.units import US


def test_a_failure_is_told_once_and_nothing_is_praised():
    session = flowing(drill())
    give(session, "pump=off")
    summary = summarize(session, US)
    (unsafe,) = summary.unsafe
    assert unsafe.endswith("the pump was taken out of gear.")
    assert (summary.went_well, summary.to_work_on) == ([], [])


def test_a_surge_on_a_shut_nozzle_is_not_praised_as_the_right_pressure():
    session = flowing(drill())
    session.instruct(Command("nozzle.crosslay-1", "shut"))
    session.step(6)
    assert "You held the right pressure." in summarize(session, US).went_well
    give(session, "target=220 psi")
    session.step(4)
    praise = summarize(session, US).went_well
    assert praise and "You held the right pressure." not in praise
