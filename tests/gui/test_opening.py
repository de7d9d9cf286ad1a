from unittest.mock import create_autospec

import pytest

from trainer.gui.navigation import Navigator
from trainer.gui.opening import open_in_page


@pytest.mark.parametrize(
    ("name", "page", "request_"),
    [
        ("a.PUMPDRILL", "show_drill", "open_recording"),
        ("a.pumppack", "show_library", "import_pack"),
        ("a.json", "show_worksheets", "open_file"),
        ("a.xlsx", "show_worksheets", "open_file"),
        ("a.toml", "show_drill", "open_drill"),
    ],
)
def test_each_page_gets_its_files(workspace, tmp_path, name, page, request_):
    (tmp_path / name).write_text(
        'title = "Back lot"\npull = ["crosslay-1"]\n[drill]', encoding="utf-8"
    )
    workspace.navigator = create_autospec(Navigator, instance=True)
    open_in_page(workspace, tmp_path / name)
    assert [call[0] for call in workspace.navigator.mock_calls] == [page, f"{page}().{request_}"]
