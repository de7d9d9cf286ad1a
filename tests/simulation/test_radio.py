from tests.simulation.rig import CROSSLAY, CROSSLAYS, FROM_HYDRANT, HYDRANT, do, started
from trainer.simulation.radio import wording
from trainer.units import METRIC, US


def calls(snapshot):
    return [(message.speaker, message.call) for message in snapshot.radio]


def test_crews_call_for_water_in_turn_and_again_if_none_comes():
    simulation = started(CROSSLAYS, "", 10)
    assert calls(simulation.snapshot) == [("crosslay-1", "water"), ("crosslay-2", "water")]
    assert len(simulation.step(30).radio) == 4
    assert wording(simulation.snapshot.radio[0], US).startswith("Crosslay 1: Ready for water")


def test_a_crew_does_not_ask_again_for_a_line_that_is_being_charged():
    simulation = started(CROSSLAY + HYDRANT, "", 25)
    now = do(simulation, f"{FROM_HYDRANT}; bleeder=open", 7.5)
    assert now.lines[0].flow and now.lines[0].charge < 1  # as its second call falls due
    assert [call for _, call in calls(simulation.step(30))] == ["water", "good"]


def test_a_crew_with_a_trickle_asks_for_more_and_not_for_its_line_to_be_charged():
    now = started(CROSSLAY + HYDRANT, f"{FROM_HYDRANT}; crosslay-1=6%", 130).snapshot
    assert now.lines[0].charge == 1 and 0 < now.ends["crosslay-1"].pressure < 10
    first, *later = (call for _, call in calls(now))
    assert (first, set(later)) == ("water", {"weak"})


def test_a_waiting_crew_is_silent_until_it_is_told_to_call():
    simulation = started(CROSSLAYS, "crew.crosslay-2=waiting", 20)
    assert calls(simulation.snapshot) == [("crosslay-1", "water")]
    assert not simulation.snapshot.ends["crosslay-2"].called
    now = do(simulation, "crew.crosslay-2=calling", 1)
    assert calls(now)[-1] == ("crosslay-2", "water") and now.ends["crosslay-2"].called


def test_a_crew_reports_what_it_feels():
    simulation = started(CROSSLAY + HYDRANT, FROM_HYDRANT, 20)
    for change in ("target=120 psi", "target=230 psi", "target=170 psi", "crosslay-1=shut"):
        do(simulation, change, 10)
    said = [call for _, call in calls(simulation.snapshot)]
    assert said == ["water", "good", "weak", "excessive", "good", "lost"]


def test_a_crew_that_shuts_its_own_nozzle_does_not_complain():
    simulation = started(CROSSLAY + HYDRANT, FROM_HYDRANT, 20)
    do(simulation, "nozzle.crosslay-1=shut", 60)
    now = do(simulation, "nozzle.crosslay-1=open", 20)
    assert [call for _, call in calls(now)] == ["water", "good", "shutting", "opening"]


def test_a_starved_automatic_is_weak_though_its_stream_looks_good():
    lay = CROSSLAY + '[nozzle.crosslay-1]\nkind = "automatic"\nflow = "150 gpm"' + HYDRANT
    now = started(lay, f"{FROM_HYDRANT}; target=125 psi", 25).snapshot
    assert now.ends["crosslay-1"].strength > 0.99 and now.radio[-1].call == "weak"


def test_the_next_engine_reads_its_intake_in_any_units():
    lay = '[[hose]]\nfrom = "ldh"\nto = "engine-2"\nsize = "3 in"\nlength = "200 ft"\n'
    lay += '[relay.engine-2]\nflow = "500 gpm"\n' + HYDRANT
    message = started(lay, "pump=on; intake=open; ldh=open; target=100 psi", 25).snapshot.radio[-1]
    assert wording(message, US).endswith("My intake reads 60 psi.")
    assert wording(message, METRIC).endswith("413 kPa.")


def test_free_text_is_kept_as_typed_and_old_messages_are_dropped():
    simulation = started("")
    for count in range(50):
        now = do(simulation, f"radio=<b>Evacuate</b> {{{count}}}")
    assert len(now.radio) == 20 and now.radio[-1].serial == 50
    assert wording(now.radio[-1], US) == "Command: <b>Evacuate</b> {49}"
