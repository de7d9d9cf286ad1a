"""A pump with no tank, worked by the procedure."""

import pytest

from tests.support import run_json, run_refused

ENGINE = """rating = "1000 l/min"
rated-pressure = "10 bar"
control = "relief-valve"
[outlet.left]
[outlet.right]
"""
LAY = """engine = "portable.toml"
hose = [{ from = "Left", to = "line", size = "52 mm", length = "45 m" }]
nozzle.line = { kind = "fog", flow = "200 l/min", pressure = "6 bar" }
drill.duration = "100 s"
"""


@pytest.fixture
def path(tmp_path):
    (tmp_path / "portable.toml").write_text(ENGINE, encoding="utf-8")
    return tmp_path / "lay.toml"


@pytest.mark.parametrize("supply", ["draft", "hydrant"])
def test_the_demonstration_passes(path, capsys, supply):
    path.write_text(f'{LAY}supply.kind = "{supply}"', encoding="utf-8")
    assert run_json(capsys, "drill", path, "--demo")["result"] == "pass"


def test_it_has_no_tank_to_use(path, capsys):
    path.write_text(LAY, encoding="utf-8")
    assert "has no tank" in str(run_json(capsys, "solve", path)["warnings"])
    path.write_text(LAY + 'step = [{ set = "tank-to-pump", to = "open" }]', encoding="utf-8")
    assert "has no tank" in run_refused(capsys, "solve", path)
