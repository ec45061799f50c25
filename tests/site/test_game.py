"""The playground's Python, asked as the page asks it."""

import json
import random
import shlex
from base64 import b64encode
from fractions import Fraction
from pathlib import Path

import pytest
from click.testing import CliRunner

import blossomproof as bp
from blossomplay import examples
from blossomplay.challenges import CHALLENGES
from blossomplay.desk import Desk
from blossomplay.gallery import EXAMPLES, SIX_POINTS, board, edge_list
from blossomproof.cli import program

ROW = board("10,30 30,30 40,30 60,30")
DEMO = edge_list(examples.DEMO)


class Reader:
    def __init__(self, table, flags="", challenge=""):
        self.desk, self.moves = Desk(), []
        self.question = {"table": table, "flags": flags, "challenge": challenge}

    def ask(self, op, **more):
        request = self.question | {"op": op, "moves": self.moves} | more
        return json.loads(self.desk.answer(json.dumps(request)))

    def play(self, kind, **move):
        moves = [*self.moves, {"kind": kind, **move}]
        answer = self.ask("play", moves=moves)
        if "film" in answer:
            self.moves = moves
        return answer

    def follow_hints(self, until=lambda position: False):
        for _ in range(200):
            position = self.play(**self.ask("hint")["move"])
            if self.moves[-1]["kind"] == "stop" or until(position):
                return position
        raise AssertionError("the hints lead nowhere")


def random_table(seed):
    """Few distinct weights, so that blossoms nest and ties abound."""
    rng = random.Random(seed)
    n = rng.randint(5, 14)
    pairs = [(u, v) for v in range(n) for u in range(v)]
    chosen = rng.sample(pairs, rng.randint(n, min(3 * n, len(pairs))))
    rows = (f"n{u},n{v},{rng.randint(-2, 3 + seed % 9)}\n" for u, v in chosen)
    return "from,to,weight\n" + "".join(rows)


@pytest.mark.slow
def test_hints_lead_to_the_best_of_every_size():
    depth, kinds = 0, set()
    for seed in range(60):
        reader = Reader(random_table(seed), "--maximize" * (seed % 5 == 0))
        film = reader.follow_hints()["film"]
        assert not any(frame["failures"] for frame in film["frames"])
        assert [w for w, _ in film["curve"]] == reader.ask("watch")["weights"]
        kinds.update(frame["kind"] for frame in film["frames"])
        levels = (b["level"] for frame in film["frames"] for b in frame["blossoms"])
        depth = max([depth, *levels])
    assert depth >= 3 and "deshrink" in kinds


@pytest.mark.parametrize("seed", range(25))
def test_whatever_the_reader_tries_gets_an_answer_and_no_false_praise(seed):
    rng, reader = random.Random(seed), Reader(random_table(seed))
    position, best = reader.ask("play"), reader.ask("watch")["weights"]
    for _ in range(60):
        n, trees = len(position["film"]["nodes"]), len(position["trees"]["roots"])
        amounts = [rng.choice(["0", "0", "1/2", "1", "-1"]) for _ in range(trees)]
        if trees and rng.random() < 0.6:
            amounts, tree = ["0"] * trees, rng.randrange(trees)
            amounts[tree] = reader.ask("farthest", amounts=amounts, tree=tree)["amount"]
            amounts[tree] = amounts[tree] or "1"
        assert "frame" in reader.ask("preview", amounts=amounts)
        kind = rng.choice(["augment", "shrink", "deshrink", "dual", "dual", "stop"])
        move = {"kind": kind, "amounts": amounts}
        move["nodes"] = rng.sample(range(n), rng.randint(0, 4))
        is_hinted = rng.random() < 0.4
        answer = reader.play(**(reader.ask("hint")["move"] if is_hinted else move))
        if "film" not in answer:
            assert not is_hinted
            assert "error" in answer or all(
                x["lines"] for x in answer["refused"].values()
            )
            continue
        position, frame = answer, answer["film"]["frames"][-1]
        if k := len(frame["matched"]):
            is_best = position["film"]["curve"][k][0] == best[k]
            assert position["score"].endswith("the best of that size.") == is_best
            assert is_best or frame["claims"]["theorem-7"] != "holds"
        if frame["kind"] == "stop":
            assert k == len(best) - 1
            break


@pytest.mark.parametrize(
    ("move", "claim", "line", "witness"),
    [
        (("dual", [5.5] * 4), "legal-steps", "dual_step_has_room", "slack was 10."),
        (("dual", [-1] * 4), "legal-steps", "dual_step_raises_t_and_lowers_s", "falls"),
        (("augment", [1, 2]), "legal-steps", "augment_flips_a_path", "is not tight"),
        (("augment", [0, 1, 2]), "legal-steps", "augment_flips_a_path", "not tight"),
        (("shrink", [0, 1]), "laminar-family", "sets_are_odd", "has 2 nodes"),
        (("shrink", [0, 1, 2]), "legal-steps", "shrink_merges_a_blossom", "3 parts"),
        (("stop", []), "legal-steps", "stop_is_final", "at most 5"),
    ],
)
def test_a_refusal_names_the_line_that_breaks(move, claim, line, witness):
    reader, (kind, given) = Reader(ROW), move
    key, given = ("amounts", [*map(str, given)]) if kind == "dual" else ("nodes", given)
    id, failure = next(iter(reader.play(kind, **{key: given})["refused"].items()))
    assert (id, failure["lines"][0][0]) == (claim, line)
    assert witness in failure["message"]
    assert len(reader.ask("play")["film"]["frames"]) == 1


def test_undo_forgets_a_fault_and_a_refusal_leaves_no_trace():
    clean, messy = Reader(DEMO), Reader(DEMO)
    uneven = messy.play("dual", amounts=["1", "0", "0", "0", "0", "0"])
    assert uneven["film"]["frames"][-1]["claims"]["condition-2"] == "fails"
    messy.moves = []
    while not clean.moves or clean.moves[-1]["kind"] != "stop":
        assert "film" not in messy.play("shrink", nodes=[3, 4, 5])
        move = clean.ask("hint")["move"]
        assert messy.play(**move) == clean.play(**move)


@pytest.mark.parametrize("text", ["x", "1/0", "1e999999", "1e30", "nan", "1,5"])
def test_a_bad_amount_is_named(text):
    assert text in Reader(ROW).play("dual", amounts=[text] * 4)["error"]


@pytest.mark.parametrize("id", CHALLENGES)
def test_each_challenge_starts_unsolved_and_its_hints_solve_it(id):
    challenge = CHALLENGES[id]
    reader = Reader(challenge.table, challenge=id)
    if challenge.solution:
        assert not reader.ask("watch")["isWon"]
        assert Reader(challenge.solution, challenge=id).ask("watch")["isWon"]
        return
    assert not reader.ask("play")["isWon"]
    position = reader.follow_hints(until=lambda position: position["isWon"])
    assert position["isWon"]
    needed = {"blossom": "shrink", "open": "deshrink"}.get(id, "augment")
    assert needed in [move["kind"] for move in reader.moves]
    assert ("but the best" in position["score"]) == bool(challenge.plan)


def test_the_algorithm_itself_never_ends_up_worse():
    reader = Reader(CHALLENGES["uneven"].table)
    reader.follow_hints()
    assert not reader.ask("play", challenge="uneven")["isWon"]


@pytest.mark.parametrize(
    ("table", "flags"),
    [
        *((table, "") for table in EXAMPLES.values() if table != board("")),
        (DEMO, "--maximize"),
        (SIX_POINTS, "--metric manhattan --cutoff 30"),
        ("from,to,cost\n=1+1,é,1/3\né,<b>,2\n<b>,@x,1\n", ""),
    ],
)
def test_the_downloads_pass_the_command_shown(table, flags, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    reader = Reader(table, flags)
    run = reader.ask("watch")
    film = run["film"]
    for frame in (x for x in film["frames"] if x["kind"] == "augment"):
        best = reader.ask("pairs", size=len(frame["matched"]))
        ends = (film["edges"][e][:2] for e in frame["matched"])
        drawn = {frozenset(film["nodes"][v][0] for v in e) for e in ends}
        assert drawn == {frozenset(row[:2]) for row in best["rows"]}
        weight = sum(Fraction(row[2]) for row in best["rows"])
        assert weight == Fraction(run["weights"][len(drawn)])
    Path("table.txt").write_text(table, "utf-8")
    Path("certificate.json").write_text(best["certificate"], "utf-8")
    Path("pairs.csv").write_text(best["csv"], "utf-8")
    assert "\n=" not in best["csv"]
    for name in ("certificate.json", "pairs.csv"):
        words = shlex.split(best["command"].replace("certificate.json", name))
        result = CliRunner().invoke(program, words[1:])
        assert result.exit_code == 0, result.output


def test_a_doubt_reaches_the_verdict():
    reader = Reader(",a,b,c,d\na,0,0,2,3\nb,0,0,4,0\nc,2,4,0,1\nd,3,0,1,0\n")
    assert reader.ask("watch")["doubts"]
    assert "as read (see the warning)" in reader.ask("pairs", size=2)["verdict"]


def test_skipped_claims_are_not_said_to_hold():
    claims = Reader(EXAMPLES["Ten points"]).ask("watch")["claims"]
    graph = bp.Graph([(u, v, 1) for v in range(10) for u in range(v)])
    skipped = bp.solve(graph, check=True).skipped
    assert [id for id, outcome, _ in claims if outcome == "skipped"] == skipped != []


@pytest.mark.parametrize(
    ("table", "flags", "cause"),
    [
        ("from,to,cost\na,b,1\nb,c,x\n", "", "line 3"),
        ("from,to,cost\na,b,1\nb,c,-inf\n", "", "line 3"),
        ("", "", "no data"),
        ("name,x,y\n" + "".join(f"p{i},1,2\n" for i in range(121)), "", "121 nodes"),
        ("a,b,1\n" * 100_000, "", "500,000 bytes"),
        (DEMO, "--maximal", "--maximal"),
        (DEMO, "--columns 'from", "quotation mark"),
        (DEMO, "--encoding cp1251", "only for the command line"),
    ],
    ids=lambda text: text[:20],
)
def test_a_bad_table_is_refused_with_its_cause(table, flags, cause):
    for op in ("watch", "play"):
        error = Reader(table, flags).ask(op)["error"]
        assert cause in error and "table.txt" not in error


@pytest.mark.parametrize(
    ("table", "flags", "is_board"),
    [
        (board(""), "", True),
        (board("5,5"), "", True),
        (board("5,5 5,5 7.5,60"), "--maximize", True),
        ('pin,x,y\n"a, b",1,2\nc,3,4\n', "", True),
        (board("5,5 101,5"), "", False),
        ("pin,x,y\n# kept,1,1\na,1,2\nb,3,4\n", "", True),
        ("\npin, x, y\na, 1, 2\n\nb,3,4", "", True),
        (board("5,5 9,5"), "--columns y,x", False),
        (DEMO, "", False),
        ("name,x,y\na,0.01,0.02\nb,0.03,0.04\n", "", False),
    ],
)
def test_points_are_dragged_only_where_each_row_is_one(table, flags, is_board):
    assert Reader(table, flags).ask("watch")["isBoard"] == is_board


@pytest.mark.parametrize(
    ("places", "flags", "why"),
    [
        ("5,5 9,65", "", "on line 3, y is not between 0 and 60"),
        ("-1,5 9,5", "", "on line 2, x is not between 0 and 100"),
        ("5,5 1e1,5", "", "line 3 does not end in two plain numbers"),
        ("5,5 9,5 7,7", "--ignore b", "leave out some of the rows"),
        ("5,5 9,5", "--columns y,x", "change the coordinates"),
        ("5,5 9,5", "--metric geographic", "points in a plane"),
        ("5,5 9,5", "--format assignment", "points in a plane"),
    ],
)
def test_a_board_that_cannot_be_dragged_says_why(places, flags, why):
    run = Reader(board(places), flags).ask("watch")
    assert why in run["obstacle"] and not run["isBoard"]
    assert ("points" in run["notes"][0]) == ("assignment" not in flags)


def test_a_board_s_names_are_never_a_coordinate():
    lettered = Reader(board("10,10 11,10 50,50 50,52")).ask("watch")
    numbered = Reader("pin,x,y\n1,10,10\n2,11,10\n3,50,50\n4,50,52\n").ask("watch")
    assert numbered["weights"] == lettered["weights"] == ["0", "1", "3"]
    places = [[x[1:] for x in run["film"]["nodes"]] for run in (lettered, numbered)]
    assert places[0] == places[1] and not numbered["doubts"]


@pytest.mark.parametrize(("cell", "count"), [("none", 1), ("n/a", 1), ("4", 0)])
def test_a_word_that_forbids_a_pair_is_noted(cell, count):
    notes = Reader(f"worker,p,q\nA,{cell},1\nB,2,3\n").ask("watch")["notes"]
    assert sum(f"'{cell}'" in note and "forbid" in note for note in notes) == count


def test_a_dropped_file_is_decoded_or_refused():
    def drop(data):
        return Reader("").ask("decode", bytes=b64encode(data).decode())

    text = "from,to,cost\nZürich,Genève,1\n"
    for encoding in ("utf-8-sig", "utf-16", "cp1252"):
        answer = drop(text.replace("\n", "\r\n").encode(encoding))
        assert answer["table"] == text
        assert bool(answer["notes"]) == (encoding == "cp1252")
    for data in (b"PK\x03\x04", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR"):
        assert "save the table as CSV" in drop(data)["error"]


@pytest.mark.parametrize(
    ("hints", "kind", "given", "why", "line"),
    [
        (0, "stop", [], "can still move", "stop_is_final"),
        (0, "augment", [2, 3], "c–d is not tight: 9.2 of it", "augment_flips_a_path"),
        (0, "augment", [2, 3, 4], "c–d is not tight", "augment_flips_a_path"),
        (0, "dual", "-1", "backwards", "dual_step_raises_t_and_lowers_s"),
        (0, "dual", "9", "would overlap", "dual_step_has_room"),
        (1, "stop", [], "still a path to flip", "stop_is_final"),
        (1, "dual", "1", "still a path to flip", "dual_step_raises_t_and_lowers_s"),
        (2, "augment", [4, 3], "d is matched", "augment_flips_a_path"),
        (3, "shrink", [2, 3], "you picked 2", "sets_are_odd"),
        (3, "shrink", [0, 2, 3], "ring of tight edges", "shrink_merges_a_blossom"),
        (5, "deshrink", [3], "still 3.5 wide", "steps_keep_to_their_part"),
        (6, "dual", "3.6", "would be negative", "dual_step_has_room"),
        (7, "stop", [], "Open it first", "stop_is_final"),
        (7, "dual", "1", "Open it first", "dual_step_has_room"),
        (11, "stop", [], "The run is over", "run_goes_from_start_to_stop"),
        (11, "shrink", [0, 1], "The run is over", "run_goes_from_start_to_stop"),
    ],
)
def test_a_refusal_s_words_and_link_are_about_one_rule(hints, kind, given, why, line):
    reader = Reader(SIX_POINTS)
    for _ in range(hints):
        reader.play(**reader.ask("hint")["move"])
    trees = len(reader.ask("play")["trees"]["roots"])
    move = {"amounts": [given] * trees} if kind == "dual" else {"nodes": given}
    answer = reader.play(kind, **move)
    assert why in answer["why"]
    assert [x[0] for x in next(iter(answer["refused"].values()))["lines"]] == [line]


@pytest.mark.parametrize("id", ["flip", "uneven", ""])
def test_after_the_stop_a_hint_says_that_the_run_is_over(id):
    reader = Reader(CHALLENGES[id or "flip"].table)
    reader.follow_hints()
    hint = reader.ask("hint", challenge=id)
    assert hint["move"] is None and hint["nudge"].startswith("The run is over")


def test_a_hint_says_where_a_run_was_lost():
    reader = Reader(CHALLENGES["flip"].table)
    for amounts in ("1 1 1 1", "1 0 0 0", "1 1 1 1"):
        reader.play("dual", amounts=amounts.split())
    free, lost = reader.ask("hint"), reader.ask("hint", challenge="flip")
    assert free["move"] and not lost["move"]
    for hint in (free, lost):
        assert hint["keep"] == 1 and hint["nudge"].startswith("A claim broke at step 3")


def test_a_hint_leads_back_to_the_worked_answer():
    reader = Reader(CHALLENGES["figure-2"].table, challenge="figure-2")
    for _ in range(3):
        reader.play(**reader.ask("hint")["move"])
    reader.play("dual", amounts=["1.5"] * 3)
    hint = reader.ask("hint")
    assert (hint["move"], hint["keep"]) == (None, 3) and "at step 5" in hint["nudge"]


def test_a_claim_that_has_failed_is_not_forgotten():
    reader = Reader(CHALLENGES["flip"].table, challenge="flip")
    for amounts, pair in ((["24.2", "0", "0", "0"], [0, 1]), (["0", "26"], [2, 3])):
        reader.play("dual", amounts=amounts)
        reader.play("augment", nodes=pair)
    position = reader.play("stop")
    frame = position["film"]["frames"][-1]
    assert frame["claims"]["theorem-7"] == "holds"  # of these two pairs
    assert (frame["refuted"]["condition-2"], frame["refuted"]["theorem-7"]) == (2, 3)
    assert not position["isWon"] and "A claim broke" in position["miss"]


def test_a_hint_follows_the_reader_s_own_way_to_the_goal():
    reader = Reader(CHALLENGES["uneven"].table, challenge="uneven")
    reader.play("dual", amounts=["0", "0", "20", "0", "0"])
    assert reader.play(**reader.ask("hint")["move"])["isWon"]
