"""What stands round the weights and among them, and the flags that say what it is."""

from fractions import Fraction

import pytest

import blossomproof as bp
from tests.inputs.reading import parse, weights

HEAD, ROWS = "Name,Mon,Tue,Wed", ["Al,3,5,9", "Bo,4,2,8", "Cy,7,6,1", "Di,2,9,7"]
PLAIN = "\n".join([HEAD, *ROWS, ""])
TOWNS = ",a,b,c,d\na,0,3,8,5\nb,3,0,4,7\nc,8,4,0,2\nd,5,7,2,0\n"


def each(pattern, *cells):
    return "\n".join(map(pattern.format, [HEAD, *ROWS], cells)) + "\n"


SAME = {
    "notes": each("{},{}", "Remarks", "", "new in 2024", "", "7"),
    "empty notes": each("{},{}", "Notes", "", "", "", ""),
    "unnamed notes": each("{},{}", "", "", "away", "", ""),
    "a team first": each("{1},{0}", "Team", "Red", "Red", "Blue", "Blue"),
    "an ID first": each("{1},{0}", "Badge", 17, 12, 90, 41),
    "a running number": each("{1},{0}", "#", 1, 2, 3, 4),
    "an index": each("{1},{0}", "", 0, 1, 2, 3),
    "totals": each("{},{}", "Total", 17, 14, 14, 18) + "Total,16,22,25,63",
    "unnamed totals": each("{},{}", "", 17, 14, 14, 18) + ",16,22,25,",
    "rounded averages": each("{},{}", "Average", 5.7, 4.7, 4.7, "6.0"),
    "several summaries": PLAIN + "Min,2,2,1\nMax,7,9,9\nMean,4,5.5,6.25",
    "footnotes": PLAIN + "\nChecked in May\nSource: payroll, 2024\n* hours",
    "a title and facts": "Shifts\nBudget:,500\n\n" + PLAIN,
    "units": PLAIN.replace("\n", "\n,h,h,h\n", 1),
    "a unit on each": "\n".join(
        [HEAD, *(x.replace(",", " km,").replace(" km", "", 1) + " km" for x in ROWS)]
    ),
    "Markdown": "".join(
        f"| {x.replace(',', ' | ')} |\n" for x in [HEAD, ":--,---,---,--:", *ROWS]
    ),
}


@pytest.mark.parametrize("name", SAME)
def test_the_same_assignment_with_a_note_and_no_warning(name):
    graph, plain = parse(SAME[name]), parse(PLAIN)
    assert (graph.nodes, weights(graph)) == (plain.nodes, weights(plain))
    assert graph.doubts == [] and (len(graph.notes) > 1 or name == "Markdown")


def test_a_name_alone_is_a_node_and_no_footnote():
    assert "Ed" in parse(PLAIN + "Ed,,,").nodes
    assert (
        "Note taker"
        in parse(
            "Role,Al,Bo,Cy\nChair,x,,x\nHost,,x,\nGuide,x,x,\nNote taker,x,,"
        ).nodes
    )


def test_two_columns_of_labels_are_joined_if_neither_is_enough():
    rows = ["Al,Orr,1,2,7", "Al,Pym,3,4,8", "Bo,Orr,5,6,3", "Cy,Orr,2,9,4"]
    text = "\n".join(["Given,Family,Mon,Tue,Wed", *rows])
    with pytest.raises(bp.InputError, match=r"an assignment .* or an edge list"):
        parse(text)
    graph = parse(text, format="assignment")
    assert graph.nodes[:3] == ["Al Orr", "Al Pym", "Bo Orr"]


def test_totals_round_a_symmetric_matrix_and_below_an_edge_list():
    totals = ["Total", 16, 14, 14, 14]
    text = (
        "\n".join(map("{},{}".format, TOWNS.split(), totals)) + "\nTotal,16,14,14,14,58"
    )
    assert weights(parse(text)) == weights(parse(TOWNS))
    assert len(weights(parse("from,to,km\na,b,1\nb,c,2\nTotal,,3"))) == 2


@pytest.mark.parametrize(
    ("yes", "no"), [("x", ""), ("Yes", "no"), ("✓", "x"), ("TRUE", "FALSE"), ("Y", "-")]
)
def test_ticks(yes, no):
    graph = parse(f"Name,Mon,Tue,Wed\nAl,{yes},{no},{yes}\nBo,{no},{yes},{no}")
    assert weights(graph) == {("Al", "Mon"): 1, ("Al", "Wed"): 1, ("Bo", "Tue"): 1}
    graph = parse(f"A,B,Agree\nAl,Bo,{yes}\nBo,Cy,{no}\nCy,Di,{yes}")
    assert weights(graph) == {("Al", "Bo"): 1, ("Cy", "Di"): 1}


@pytest.mark.parametrize(
    ("cells", "meant", "note"),
    [
        ("80%;7,5 %;0", [80, Fraction(15, 2), 0], "per cent"),
        ("0:25;1:00;12:05", [25, 60, 725], "h:mm, in minutes"),
        ("0:25:00;1:00:30;0:00", [1500, 3630, 0], "in seconds"),
        ("1:02,35;58,2;1:00", [Fraction("62.35"), Fraction("58.2"), 60], "m:ss"),
    ],
)
def test_a_unit_is_named_in_a_note(cells, meant, note):
    graph = parse("\n".join(map("{};{};{}".format, "abc", "bcd", cells.split(";"))))
    assert [w for *_, w in graph.edges] == meant and note in graph.notes[1]


@pytest.mark.parametrize("cells", ["80%,0.7", "1:30,45", "2 km,300 m"])
def test_units_do_not_mix(cells):
    with pytest.raises(bp.InputError, match=r"line 3: .* differ in unit"):
        parse("u,v,w\na,b,{}\nb,c,{}".format(*cells.split(",")))


def test_a_first_column_of_ids_labels_the_rows():
    graph = parse("Staff no,Mon,Tue,Wed\n1043,3,5,9\n1007,4,2,8")
    assert graph.nodes[:3] == ["1043", "1007", "Mon"] and graph.doubts == []


@pytest.mark.parametrize(
    "text",
    [
        '"2" "6" "11"\n"4" 1.5 2 7\n"9" 3 Inf 5',
        ",s,s,s\nshelf,2,6,11\nrobot,,,\n4,1.5,2,7\n9,3,,5",
        "Sum of s,Column Labels,,,\nRow Labels,2,6,11,Grand Total\n"
        "4,1.5,2,7,10.5\n9,3,,5,8",
    ],
    ids=["R", "pandas", "Excel"],
)
def test_a_pivot_of_numbered_things(text):
    graph = parse(text)
    assert graph.nodes == ["4", "9", "2", "6", "11"] and len(weights(graph)) == 5


def test_a_row_that_counts_the_ticks():
    graph = parse("Who,p,q,r\nAl,x,,x\nBo,x,x,\nFree,2,1,1")
    assert len(weights(graph)) == 4 and "a count of ticks" in graph.notes[-1]


def test_lakhs():
    assert weights(parse('a,b,"₹4,00,207.50"')) == {("a", "b"): 400207.5}


def test_times_and_lengths_may_be_labels():
    assert parse("Name,9:00,9:30,10:00\nAl,1,2,3\nBo,4,5,6").nodes[2] == "9:00"
    assert (
        parse("Who,100m,200m,400m\nAl,1:01,2:10,4:40\nBo,1:03,2:08,4:50").nodes[2]
        == "100m"
    )
    assert parse("Al,9:00,3\nAl,9:30,2\nBo,9:00,1").nodes == [
        "Al",
        "9:00",
        "9:30",
        "Bo",
    ]


def test_rounding_is_no_asymmetry_but_a_small_difference_is():
    graph = parse(",a,b\na,0,0.30000000000000004\nb,0.3,0")
    assert weights(graph) == {("a", "b"): Fraction("0.30000000000000004")}
    assert "only by rounding" in graph.notes[1]
    for a, b in (("0.31", "0.3"), (10**15, 10**15 + 1), ("1000000.50", "1000000.51")):
        with pytest.raises(bp.InputError, match="not symmetric"):
            parse(f",a,b\na,0,{a}\nb,{b},0")


@pytest.mark.parametrize(
    ("how", "weight"), [("sum", 5), ("mean", 2.5), ("min", 1), ("max", 4)]
)
@pytest.mark.parametrize(
    "text", [",a,b,c\na,0,1,7\nb,4,0,\nc,,,0", "a,b,1\na,c,7\nb,a,4"]
)
def test_one_way_weights(text, how, weight):
    graph = parse(text, directed=how)
    assert weights(graph) == {("a", "b"): weight} and len(graph.nodes) == 3
    assert "left out 1 directed edge whose reverse is missing" in graph.notes[1]


@pytest.mark.parametrize(
    ("text", "ignore", "nodes"),
    [
        (PLAIN, ["Tue", "Bo"], "Al Cy Di Mon Wed"),
        (PLAIN, ["2", "line 3"], "Al Cy Di Tue Wed"),
        (TOWNS, "b", "a c d"),
        ("a,b,c,d\n0,3,8,5\n3,0,4,7\n8,4,0,2\n5,7,2,0", "b", "a c d"),
        (",1,2,3,4\n1,0,3,8,5\n2,3,0,4,7\n3,8,4,0,2\n4,5,7,2,0", "2", "1 3 4"),
        ("from,to,km,min\na,b,1,2\nb,c,3,4\nc,d,5,6", ["min", "a"], "b c d"),
    ],
)
def test_ignore(text, ignore, nodes):
    graph = parse(text, ignore=ignore)
    assert graph.nodes == nodes.split() and "left out" in graph.notes[-1]


@pytest.mark.parametrize(
    ("cell", "missing"), [("0.0", 0), ("-1", "-1"), ("Shut", "shut"), ("NaN", "nan")]
)
def test_missing(cell, missing):
    for text in (
        f"0,1,{cell}\n1,2,{cell}\n2,3,4\n3,0,{cell}",
        f",2,3,1\n2,0,4,{cell}\n3,4,0,{cell}\n1,{cell},{cell},0",
    ):
        graph = parse(text, missing=missing)
        assert weights(graph) == {("2", "3"): 4} and "1" in graph.nodes


@pytest.mark.parametrize(
    ("text", "flags", "message"),
    [
        (
            "A,B,C,Who\n1.5,2,3,p\n4,5,6,q\n7,8,9,r",
            {},
            "'Who' holds text; put it first",
        ),
        ("Who,p,q,r\nAl,#REF!,7,3\nBo,#REF!,5,9", {}, "'#REF!' is not a number"),
        ("Who,p,q,r\nAl,,no,\nBo,no,,no", {}, "no pair is marked as allowed"),
        ("u,v,km\nBP,Total,2\nBP,Eni,3\nTotal,,5", {}, "line 4: a node is missing"),
        (PLAIN + PLAIN, {}, "line 6 repeats the header"),
        (
            "u,v,bias\na,b,2 mA\nb,c,3 mA",
            {},
            "'bias' has '2 mA', which is not a number",
        ),
        (PLAIN, {"ignore": "Thu"}, "no row or column 'Thu'"),
        (PLAIN, {"directed": "sum"}, "4 rows and 3 columns are not square"),
        (PLAIN, {"directed": "sum", "format": "assignment"}, "no two directions"),
        (PLAIN, {"directed": "both"}, "directed must be one of"),
        ("a,b,1\na,b,2\nb,a,1", {"directed": "min"}, "from 'a' to 'b' has two weights"),
        ("p edge 2 1\ne 1 2 3", {"ignore": "1"}, "--ignore is for tables"),
        ("Pupil,Choice 1,Choice 2\nAl,Art,Gym\nBo,Gym,Art", {}, "a table of choices"),
    ],
)
def test_a_clear_refusal(text, flags, message):
    with pytest.raises(bp.InputError, match=message):
        parse(text, **flags)
