from trainer.training.course.path import Standing
from trainer.training.course.topic_lessons import lesson, next_to_learn
from trainer.units import US


def test_the_lessons_teach_the_formulas_that_closed_book_hides():
    nozzles = lesson("nozzles").text(US)
    assert "1.57 × d² × NP" in nozzles and "0.0505 × gpm × √NP" in nozzles
    hydrant = lesson("hydrant").text(US)
    assert "29.84 × c × d² × √p" in hydrant and "(static − residual) ÷ static" in hydrant


def test_the_next_topic_waits_until_the_pressure_is_worked_out():
    assert next_to_learn("single-line", Standing(), worked_out=False).topic == "single-line"
    assert next_to_learn("single-line", Standing(), worked_out=True).topic == "elevation"
    assert next_to_learn("gauges", Standing(), worked_out=True).topic == "gauges"
    assert next_to_learn(None, Standing(), worked_out=False).topic == "nozzles"


def test_one_who_is_on_the_path_is_sent_along_it():
    suggestion = next_to_learn("relay", Standing({"tour/controls": 1}), worked_out=False)
    assert (suggestion.title, suggestion.topic) == ("First water (hands-on)", None)
    drilled = Standing({"drill/drill-wye": 1})
    assert next_to_learn("relay", drilled, worked_out=False).topic == "relay"
