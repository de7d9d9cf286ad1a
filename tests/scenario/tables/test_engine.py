import pytest

from trainer.errors import InputError
from trainer.scenario.reading.document import Document
from trainer.scenario.tables.engine import build_engine, load_engine

PUMP = 'rating = "1000 gpm"\ntank = "500 gal"\n'


def outlets(count):
    return "".join(f"[outlet.side-{n}]\n" for n in range(count))


def test_the_metric_pumper_has_the_outlets_of_the_1500():
    assert list(load_engine("pumper-metric").outlets) == list(load_engine().outlets)


@pytest.mark.parametrize(
    ("name", "governed"),
    [("pumper-1500", True), ("pumper-metric", True), ("pumper-1250", False), ("wildland", False)],
)
def test_pressure_control(name, governed):
    assert load_engine(name).governed is governed


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (outlets(1), "2 to 16 outlets"),
        (outlets(17), "2 to 16 outlets"),
        ('idle = "1800 rpm"\n' + outlets(2), "line 3: The governed speed"),
        ('control = "govenor"\n' + outlets(2), 'line 3: .* Did you mean "governor"'),
        (outlets(1) + "[outlet.relief]", "line 4: An outlet cannot be named"),
        (outlets(2) + 'colour = "gren"', 'Did you mean "green"'),
        (outlets(2) + 'hose = { size = "1 in", length = "50 ft" }', "needs a nozzle"),
        (outlets(2) + 'plumbing-loss = "10 psi"', "plumbing-flow"),
    ],
)
def test_a_bad_engine_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        build_engine(Document.parse(PUMP + text))


def test_color_is_spelled_either_way():
    def engine(text):
        return build_engine(Document.parse(PUMP + outlets(2) + text))

    assert engine('Color = "#123456"').outlets["side-1"].colour == "#123456"
    assert "color" in engine("[outlet.color]").outlets
    with pytest.raises(InputError, match=r"line 6: .* not a color"):
        engine('label = "Side"\ncolor = "gren"')
    with pytest.raises(InputError, match="given twice; spelling"):
        engine('color = "red"\ncolour = "blue"')


def test_the_voltage_alarm_may_be_given_with_its_unit():
    def alarm(typed):
        text = f"{PUMP}engine-gauges = true\nvoltage-alarm = {typed}\n{outlets(2)}"
        return build_engine(Document.parse(text)).spec.voltage_alarm

    assert [alarm(typed) for typed in ("11.9", '"11.9 V"', '"11,9v"', '"11.9 volts"')] == [11.9] * 4
    for typed in ('"24 V"', '"11.9 psi"', '"V"'):
        with pytest.raises(InputError, match="line 4: voltage-alarm"):
            alarm(typed)
