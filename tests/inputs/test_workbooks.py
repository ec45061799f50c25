"""Workbooks as Excel, pandas, openpyxl and XlsxWriter save them."""

import io
import zipfile
from datetime import date, time, timedelta
from fractions import Fraction

import pandas as pd
import pytest
import xlsxwriter
from openpyxl import Workbook
from openpyxl.styles import Font

import blossomproof as bp
from tests.inputs.reading import keywords, offers, parse, weights
from tests.inputs.test_matrices import NAMES, ROWS, expected

EDGES = [["from", "to", "cost"], ["a", "b", 1], ["b", "c", 2]]


def saved(book):
    book.save(data := io.BytesIO())
    return data.getvalue()


def workbook(**sheets):
    book = Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return saved(book)


def test_workbooks():
    pd.DataFrame(ROWS, NAMES, NAMES).to_excel(
        data := io.BytesIO(), startrow=2, startcol=1
    )
    assert weights(parse(data.getvalue())) == expected(NAMES)
    assert weights(parse(workbook(m=[["Title"], [], *ROWS]))) == expected("1234")
    edges = workbook(e=[["from", "to", "cost"], [1, 2, 0.1], [2, 3.0, "2"]])
    assert bp.curve(parse(edges), maximize=True).weights == [0, 2]
    two = workbook(one=[["a", "b", 1]], two=[["a", "b", 2]])
    assert weights(parse(two, sheet="two")) == {("a", "b"): 2}


def test_a_formula_counts_by_its_stored_value():
    source, data = (
        zipfile.ZipFile(io.BytesIO(workbook(s=[["a", "b", "=1+1"]]))),
        io.BytesIO(),
    )
    with zipfile.ZipFile(data, "w") as archive:
        for name in source.namelist():
            text = (
                source.read(name)
                .replace(b"<v />", b"<v/>")
                .replace(b"<v></v>", b"<v/>")
            )
            archive.writestr(name, text.replace(b"<v/>", b"<v>2</v>"))
    assert weights(parse(data.getvalue())) == {("a", "b"): 2}


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (
            workbook(one=[["a", "b", 1]], two=[["a", "b", 2]]),
            "one, two all hold data.*--sheet",
        ),
        (workbook(s=[["a", "b", "=1+1"]]), "cell C1: the formula has no stored value"),
        (
            workbook(s=[["a", "b", 1], ["b", "c", date(2024, 1, 2)]]),
            "row 2: the weight '2024",
        ),
        (workbook(s=[["a", "b", 1]])[:-40], "not a readable .xlsx workbook"),
        (workbook(s=[*EDGES, ["#N/A", "c", 3]]), r"row 4: a node is missing \(#N/A\)"),
        (workbook(s=[*EDGES, ["c", "=A1", 3]]), "cell B4: the formula has no stored"),
        (
            workbook(s=[["", "x", "y", "z"], ["p", 1, 2, 3], ["#REF!", 4, 5, 6]]),
            "row 3: the row has no label",
        ),
        (b"\xd0\xcf\x11\xe0....", "save it as .xlsx"),
    ],
    ids=lambda x: x if isinstance(x, str) else "",
)
def test_a_bad_workbook(data, message):
    with pytest.raises(bp.InputError, match=message):
        parse(data)


def written(rows, *merges):
    with xlsxwriter.Workbook(data := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        for area in merges:
            sheet.merge_range(area, "")
        for i, row in enumerate(rows):
            for j, cell in enumerate(row):
                if isinstance(cell, tuple):
                    sheet.write_formula(i, j, cell[0], None, cell[1])
                elif cell is not None:
                    sheet.write(i, j, cell)
    return data.getvalue()


def test_a_formula_that_was_never_computed_is_not_a_zero():
    with pytest.raises(bp.InputError, match="cell C4: the formula has no stored value"):
        parse(written([*EDGES, ["c", "d", "=C2+C3"]]))
    graph = parse(written([*EDGES, ["c", "d", ("=C2+C3", 3)]]))
    assert weights(graph)["c", "d"] == 3 and graph.doubts == []
    graph = parse(written([*EDGES, ["c", "d", ("=C2+C3", 3)], ["d", "e", "=C4"]]))
    assert "cell C5 is read as 0, but may never have been computed" in graph.doubts[0]


def test_a_formula_that_was_never_computed_may_be_left_out():
    rows = [["", "x", "y", "z", "Total"], ["p", 4, 1, 9, "=1"], ["q", 2, 3, 5, "=1"]]
    assert bp.solve(parse(written(rows), ignore="Total")).weight == 3


def test_a_number_stays_a_number_beside_text_with_a_decimal_comma():
    graph = parse(workbook(s=[["a", "b", 1.125], ["b", "c", "2,5"], ["c", "d", 950]]))
    assert [w for *_, w in graph.edges] == [Fraction(9, 8), Fraction(5, 2), 950]
    assert graph.doubts == []


def test_times_and_truth_values():
    rows = [["a", "b", time(1, 30)], ["b", "c", timedelta(hours=30)]]
    assert [w for *_, w in parse(workbook(s=rows)).edges] == [90, 1800]
    rows = [
        ["", "Mon", "Tue", "Wed"],
        ["p", True, False, True],
        ["q", False, True, False],
    ]
    assert len(weights(parse(workbook(s=rows)))) == 3


def test_a_merged_cell_holds_for_all_that_it_covers():
    rows = [["Our costs"], *EDGES[:2], [None, "c", 5]]
    graph = parse(written(rows, "A1:C1", "A3:A4"))
    assert weights(graph) == {("a", "b"): 1, ("a", "c"): 5}
    rows = [["", "p", "q", "r"], ["Ana", 4, None, 9], ["Bo", 2, 3, 5]]
    assert weights(parse(written(rows, "B2:C2")))["Ana", "q"] == 4
    rows = [
        ["Nurse", "Mon", None, "Tue"],
        [None, "am", "pm", "am"],
        *rows[2:],
        ["Cy", 7, 8, 6],
    ]
    graph = parse(written(rows, "A1:A2", "B1:C1"))
    assert graph.nodes == ["Bo", "Cy", "Mon am", "Mon pm", "Tue am"]


def with_far_cell(value):
    book = Workbook()
    for row in EDGES:
        book.active.append(row)
    book.active["XFD1048576"].value = value
    book.active["XFD1048576"].font = Font(bold=True)
    return saved(book)


def test_the_last_cell_of_a_sheet_costs_nothing():
    assert len(weights(parse(with_far_cell(None)))) == 2
    with pytest.raises(
        bp.InputError, match="cell XFD1048576 is over a thousand columns away"
    ):
        parse(with_far_cell("x"))


def test_empty_cells_with_no_address_keep_the_others_in_place():
    source, data = zipfile.ZipFile(io.BytesIO(with_far_cell(None))), io.BytesIO()
    rows = b'<row><c><v>7</v></c><c s="1"/><c><v>9</v></c><c s="1"/></row></sheetData>'
    with zipfile.ZipFile(data, "w") as archive:
        for name in source.namelist():
            archive.writestr(name, source.read(name).replace(b"</sheetData>", rows))
    with pytest.raises(bp.InputError, match="row 1048577: a node is missing"):
        parse(data.getvalue())


@pytest.mark.parametrize(
    ("change", "doubt"),
    [
        (lambda s: setattr(s["C3"], "font", Font(strike=True)), "row 3 is struck"),
        (lambda s: setattr(s.row_dimensions[2], "hidden", True), "row 2 is hidden"),
        (
            lambda s: setattr(s.column_dimensions["C"], "hidden", True),
            "column 3 is hidden",
        ),
    ],
)
def test_what_is_hidden_or_struck_through_is_a_doubt(change, doubt):
    book = Workbook()
    for row in EDGES:
        book.active.append(row)
    change(book.active)
    book.save(data := io.BytesIO())
    graph = parse(data.getvalue())
    assert len(weights(graph)) == 2 and doubt in graph.doubts[0]
    assert parse(data.getvalue(), **keywords(offers(graph.doubts[0])[0])).doubts == []


def test_cells_that_are_merged_for_the_layout_add_no_column():
    graph = parse(written([["Al", 4, 7, 3], ["Bo", 8, 5, 9]], "D1:E1", "D2:E2"))
    assert len(weights(graph)) == 6
    rows = [["a", None, "b", 3], ["b", None, "c", 7]]
    assert weights(parse(written(rows, "A1:B1", "A2:B2"))) == {
        ("a", "b"): 3,
        ("b", "c"): 7,
    }
