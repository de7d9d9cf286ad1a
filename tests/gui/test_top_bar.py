from PySide6.QtCore import Qt


def test_a_caption_moves_and_hides_no_button(open_window, workspace, qtbot):
    bar = open_window("calculator").bar

    def places():
        qtbot.wait(1)
        buttons = (bar.course, bar.sound.mute, bar.trainee, bar.menu_button)
        return [each.mapTo(bar, each.rect().center()) for each in buttons if each.isVisible()]

    before = places()
    workspace.audio.captions = ["Radio"]
    workspace.audio.captioned.emit()
    assert bar.sound.caption.text() == "♪ Radio"
    assert places() == before and len(before) == 4


def test_other_units_bring_an_offer_of_their_engine_and_rules(open_window, workspace, qtbot):
    window = open_window("calculator")
    offer = window.setup_offer
    qtbot.keyClick(window.bar.units, Qt.Key.Key_Down)
    assert offer.isVisible() and workspace.rules.name == "textbook"
    qtbot.keyClick(window.bar.units, Qt.Key.Key_Down)
    qtbot.mouseClick(offer.use, Qt.MouseButton.LeftButton)
    in_use = (workspace.units.name, workspace.engine.name, workspace.rules.name)
    assert in_use == ("bar", "pumper-metric", "metric") and not offer.isVisible()
    workspace.set_engine("pumper-uk")
    qtbot.keyClick(window.bar.units, Qt.Key.Key_Home)
    assert not workspace.units.metric and not offer.isVisible()
