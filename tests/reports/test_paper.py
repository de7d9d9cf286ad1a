from concurrent.futures import ThreadPoolExecutor

import pytest
from pypdf import PdfReader
from PySide6.QtPrintSupport import QPrinter

from tests.reports.pdf import pdf_pages
from trainer.errors import InputError
from trainer.reports.paper import PageSize, Paper, PaperTable
from trainer.reports.paper_text import text_width, wrap

pytestmark = pytest.mark.usefixtures("qapp")
TEXT = "Zoë's <b>flow</b> & fire: 1¾ in, 29.7 × d² × √NP"


def written(size=PageSize.LETTER):
    paper = Paper("Sample", size, footer="Version A")
    paper.write(TEXT)
    return paper


@pytest.mark.parametrize(("size", "points"), [("letter", (612, 792)), ("a4", (595, 842))])
def test_text_reads_back_as_typed_on_the_chosen_paper(tmp_path, size, points):
    written(PageSize(size)).save(tmp_path / "a.pdf")
    assert pdf_pages(tmp_path / "a.pdf") == [f"{TEXT} Version A Page 1 of 1"]
    box = PdfReader(tmp_path / "a.pdf").pages[0].mediabox
    assert (box.width, box.height) == points


@pytest.mark.parametrize("text", ["pump the line " * 30, "x" * 300, "🚒 engine " * 40])
def test_wrapping_keeps_every_letter_within_the_width(text):
    lines = wrap(text, 120)
    assert "".join(lines).replace(" ", "") == text.replace(" ", "")
    assert max(map(text_width, lines)) <= 120.1


def test_a_long_table_repeats_its_header_and_sections_count_their_own_pages(tmp_path):
    paper = Paper("Sample")
    rows = [("Name", "Score"), *((f"Row {n}", str(n)) for n in range(60))]
    paper.table(PaperTable(rows, (3, 1), "<>"))
    paper.new_section("Second copy")
    paper.write("The end")
    paper.save(tmp_path / "a.pdf")
    first, second, third = pdf_pages(tmp_path / "a.pdf")
    assert first.startswith("Name Score Row 0") and first.endswith("Page 1 of 2")
    assert second.startswith("Name Score Row") and (first + second).count("Row") == 60
    assert third == "The end Second copy Page 1 of 1"


def test_a_worker_thread_can_save(tmp_path):
    with ThreadPoolExecutor(1) as pool:
        pool.submit(lambda: written().save(tmp_path / "a.pdf")).result()
    assert TEXT in pdf_pages(tmp_path / "a.pdf")[0]


def test_a_printer_gets_the_same_page(tmp_path):
    printer = QPrinter()
    printer.setOutputFileName(str(tmp_path / "a.pdf"))
    written().print_on(printer)
    assert TEXT in pdf_pages(tmp_path / "a.pdf")[0]


@pytest.mark.parametrize("page", [1, 2, 3])
def test_a_canceled_print_sends_nothing(tmp_path, page):
    def cancel(done, total):
        if done == page:
            raise InterruptedError

    paper = written()
    paper.new_page()
    paper.new_page()
    printer = QPrinter()
    printer.setOutputFileName(str(tmp_path / "a.pdf"))
    with pytest.raises(InterruptedError):
        paper.print_on(printer, cancel)
    assert not (tmp_path / "a.pdf").exists()


def test_a_cancelled_or_impossible_save_leaves_the_old_file(tmp_path):
    def cancel(done, total):
        raise InterruptedError

    path = tmp_path / "a.pdf"
    path.write_text("old", encoding="utf-8")
    with pytest.raises(InterruptedError):
        written().save(path, cancel)
    with pytest.raises(InputError, match="Cannot save"):
        written().save(path / "b.pdf")
    assert path.read_text(encoding="utf-8") == "old"
