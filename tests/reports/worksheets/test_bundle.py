import re
import signal
import subprocess
import sys

import pytest
from pypdf import PdfReader

from tests.reports.pdf import pdf_pages
from tests.support import scenario_from
from tests.worksheets import NO_ELEVATION, draft, sheet
from trainer.errors import InputError
from trainer.reports.paper import PageSize
from trainer.reports.worksheets.bundle import FILES, print_warnings, save_bundle, save_feedback
from trainer.reports.worksheets.feedback_paper import feedback_paper
from trainer.reports.worksheets.key_paper import key_paper
from trainer.reports.worksheets.question_paper import question_paper
from trainer.training.questions.problem import Problem
from trainer.training.worksheets.building import build
from trainer.training.worksheets.draft import Draft, DraftProblem
from trainer.training.worksheets.marking import Override, Script, mark_script

pytestmark = pytest.mark.usefixtures("qapp")


@pytest.fixture
def pages(tmp_path):
    def read(paper):
        paper.save(tmp_path / "a.pdf")
        return pdf_pages(tmp_path / "a.pdf")

    return read


def manifold(lines):
    hose = '[[hose]]\nfrom = "{}"\nto = "{}"\nsize = "{} in"\nlength = "{} ft"\n'
    text = hose.format("ldh", "manifold", 5, 100) + '[appliance.manifold]\nkind = "manifold"\n'
    for n in range(lines):
        text += hose.format("manifold", f"line-{n}", 1, 100 + n)
        text += f'[nozzle.line-{n}]\nkind = "fog"\nflow = "10 gpm"\npressure = "100 psi"\n'
    return build(Draft(entries=[DraftProblem.of(Problem.of(scenario_from(text)))]))


@pytest.mark.parametrize(
    ("size", "points"), [(PageSize.LETTER, (612, 792)), (PageSize.A4, (595, 842))]
)
def test_the_worksheet_has_the_givens_and_no_answer(pages, tmp_path, size, points):
    text = " ".join(pages(question_paper(sheet(title="<b>Quiz & co</b>"), size)))
    for needed in (
        "<b>Quiz & co</b>",
        "Name",
        "Date",
        "300 ft of 1¾ in",
        "C = 15.5",
        "5 psi for each floor",
        "Show your work",
        "Q3",
    ):
        assert needed in text
    assert not re.search(r"\b(169|170|224|225|134|135|69\.)|lesson|Formulas", text)
    first = PdfReader(tmp_path / "a.pdf").pages[0]
    assert (round(first.mediabox.width), round(first.mediabox.height)) == points
    assert not first.images


def test_no_problem_is_split_and_each_trainee_s_pages_are_numbered(pages):
    long = draft(roster=("Zoë", "Recruit B"), formulas=True, instructions="No charts.")
    long.entries *= 2
    printed = pages(question_paper(build(long), PageSize.LETTER))
    for page in printed:
        assert re.findall(r"\b(\d)\. Fireground", page) == re.findall(r"Q(\d) What", page) != []
        assert "Name" in page
    second = [page for page in printed if "Version B · Recruit B" in page]
    assert [re.search(r"Page (\d+ of \d+)", page)[1] for page in second] == [
        f"{n} of {len(second)}" for n in range(1, len(second) + 1)
    ]
    assert "No charts." in second[0] and "2½ in hose C = 2" in second[0]


def test_a_large_lay_shrinks_to_one_page_or_is_refused(pages):
    (page,) = [page for page in pages(question_paper(manifold(24), PageSize.A4)) if "Q1" in page]
    assert "123 ft of 1 in" in page and "1. Untitled" in page
    with pytest.raises(InputError, match="too large for one page"):
        question_paper(manifold(150), PageSize.A4)


def test_the_key_has_the_answers_and_the_working(pages):
    text = " ".join(pages(key_paper(sheet(), PageSize.LETTER)))
    for needed in (
        "224.6 psi",
        "15.5 × 1.5² × 3",
        "100 + 104.6 + 20",
        "204.6 psi (left out elevation)",
        "not for trainees",
    ):
        assert needed in text


def test_feedback_names_the_mistake_and_the_override(pages):
    made = sheet()
    script = Script(
        name="Zoë",
        answers={"Q1": "170", "Q2": NO_ELEVATION},
        overrides={"Q3": Override(points=0.5, reason="Ran out of time")},
    )
    result = mark_script(made, made.versions[0], script)
    text = " ".join(pages(feedback_paper(made, PageSize.LETTER, [result])))
    for needed in (
        "Zoë",
        "50% · Fail · 1.5 of 3 points",
        "Left out elevation",
        "gave 0.5 of 1: Ran out of time",
    ):
        assert needed in text


def test_names_that_make_one_file_name_get_a_file_each(tmp_path):
    made = sheet()
    results = [mark_script(made, made.versions[0], Script(name=n)) for n in ("../A", "a?", "=1+1")]
    save_feedback(tmp_path / "out", made, PageSize.A4, results)
    assert {path.name for path in (tmp_path / "out").iterdir()} == {
        "A-feedback.pdf",
        "a-feedback-2.pdf",
        "1-1-feedback.pdf",
    }


def test_a_cancelled_job_writes_nothing(tmp_path):
    def cancel(done, total):
        if done > 0.8 * total:
            raise InterruptedError

    with pytest.raises(InterruptedError):
        save_bundle(tmp_path / "out", sheet(), PageSize.A4, cancel)
    assert not (tmp_path / "out").exists()


# Runs `save_bundle` again and again in forked copies, each stopped at a later point.
STOPPED = """
import os, resource, shutil, signal, sys
from pathlib import Path
from unittest.mock import Mock
from tests.worksheets import sheet
from trainer.errors import InputError
from trainer.reports.worksheets import bundle

new = sheet(title="New")
bundle.question_paper = bundle.key_paper = lambda *_: Mock(pdf=lambda _: b"New" * 100)
root = Path(sys.argv[1])
for stop in range(13):
    shutil.copytree(root / "old", root / str(stop))
    if child := os.fork():
        print(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]), flush=True)
        continue
    renames = []
    def watch(event, _):
        renames.extend([event] * (event == "os.rename"))
        if event == "os.rename" and len(renames) == stop:
            os.kill(os.getpid(), signal.SIGKILL)
    sys.addaudithook(watch)
    if not stop:  # writes fail past this size, as on a full disk
        resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))
    try:
        bundle.save_bundle(root / str(stop), new, None)
    except InputError:
        os._exit(2)
    os._exit(0)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="forks a process that has loaded Qt")
def test_a_kill_or_a_full_disk_never_mixes_two_worksheets_or_loses_the_key(tmp_path):
    (tmp_path / "old").mkdir()
    for name in FILES:
        (tmp_path / "old" / name).write_text("Old", encoding="utf-8")
    words = [sys.executable, "-c", STOPPED, str(tmp_path)]
    ends = subprocess.run(words, capture_output=True, text=True, check=True).stdout.split()
    assert ends == ["2", *[str(-signal.SIGKILL)] * 12]
    assert {
        p.name: p.read_text(encoding="utf-8") for p in (tmp_path / "0").iterdir()
    } == dict.fromkeys(FILES, "Old")
    for stop in range(1, 13):
        folder = tmp_path / str(stop)
        there = [folder / name for name in FILES if (folder / name).exists()]
        assert len({path.read_bytes() == b"Old" for path in there}) <= 1
        assert b"Old" in [path.read_bytes() for path in folder.glob("worksheet*.json")]


def test_a_name_with_no_font_is_warned_of():
    unwritten = "\U00010d40\U0003fff0"
    (warning,) = print_warnings(sheet(roster=("Łukasz Γιώργος", unwritten)))
    assert unwritten in warning and "Łukasz" not in warning
