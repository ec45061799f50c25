"""What the words in a table suggest. They are hints, and structure outweighs them."""

import re
from collections.abc import Sequence

from blossomspec.exact import label_text


def _set(text: str) -> set[str]:
    return set(text.split())


GAPS = _set("na n/a #n/a <na> null none - – —") | {""}
YES = _set("x y yes true ✓ ✔ ✔️ ✅ ☑ √ ○ ● ok ja oui si sí sim tak да")
NO = _set("n no false ✗ ✘ ❌ × ☐ nein non nee nej não nie нет")
UNITS = sorted(
    _set("% km mi m cm kg h hr hrs min mins s ms EUR USD GBP CHF kr zł 分 °")
)

WEIGHTS = _set("""weight weights wt cost costs distance dist length score value price
    profit similarity""")
INDEXES = _set("unnamed0 index id") | {""}
AGENTS = _set("worker person employee agent")
ROW_NAMES = INDEXES | {
    x + id for x in AGENTS | _set("name label node row") for id in ("", "id")
}
THINGS = ROW_NAMES | _set("subject patient participant point site station city town")
THINGS |= _set("place case unit")
SORTS = AGENTS | _set("""staff job task shift machine student project driver vehicle
    truck route order supplier customer client room slot teacher course mentor mentee
    doctor nurse patient applicant position user item buyer seller rider reviewer paper
    class men women treated control donor recipient""")  # each sort has its own numbers
PEOPLE = _set("""name names surname email person people participant employee member
    colleague student player team department""")
PARTNERS = _set("partner mate match pair opponent player row col column u v")
GROUPS = _set("treat treated treatment arm group exposed exposure")
NOTES = _set("note notes comment comments remark remarks bemerkung notas remarque")
IDS = _set("id objectid no nr number")
NUMBERINGS = IDS | _set("code ref zip postcode phone year date timestamp")
CHOICES = _set("choice pref preference wish wahl wunsch choix vœu opción")
TOTALS = _set("""total totals subtotal sum average avg mean median minimum maximum
    lowest highest summe gesamt durchschnitt somme moyenne suma promedio totale totaal
    σ 合計""")
SUMMARIES = TOTALS | _set("all min max best worst cheapest media")  # also plain names
LENGTHS = _set("mm cm m km ft yd mi miles")
POSITIONS = _set("""coordinates coords coord position pos location geometry geom wkt gps
    xy lat latlon latlng""")
LIMITS = _set("""capacity demand supply quota limit budget needed required places seats
    target goal benchmark threshold estimate""")
TRAITS = LIMITS | _set("""age sex height bmi income salary wage rate rating elo rank
    seniority experience years qty quantity priority population gpa grade fte std
    sd band level count tidiness cleanliness bedtime smoker question alter edad âge""")
BANS = _set("forbidden banned blocked closed conflict excluded avoid not unavailable")
QUOTAS = _set("max maximum quota capacity limit shifts slots places seats load")
RULES = BANS | _set("forced force must never fixed required impossible infeasible")
NORTH = _set("lat latitude latitud breite breitengrad northing")
EAST = _set("lon lng long longitude longitud länge längengrad easting")

_ENDS = """source/target source/destination origin/destination from/to src/dst src/dest
    start/end tail/head left/right first/second row/col row/column u/v i/j von/nach
    van/naar origen/destino origem/destino origine/destination """ + " ".join(
    f"{stem}1/{stem}2 {stem}a/{stem}b"
    for stem in ("node", "vertex", "id", "item", "name", "person", "player", "var")
)
_END_PAIRS = [
    [end + suffix for end in pair.split("/")]
    for suffix in ("", "id", "node")
    for pair in _ENDS.split()
]


def plain(name: object) -> str:
    """A name without case, punctuation, or a unit in brackets."""
    return re.sub(r"(?<=.)[(\[].*|[\W_]", "", label_text(name).lower())


def parts(name: object) -> list[str]:
    """The words of `Employee ID`, `employee_id` or `EmployeeID`."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|[(\[].*", " ", label_text(name))
    return re.findall(r"[^\W\d_]+|\d+", spaced.lower())


def mentions(name: object, words: set[str]) -> bool:
    return not words.isdisjoint(parts(name))


def ends_in(name: object, words: set[str]) -> bool:
    return not words.isdisjoint(parts(name)[-1:])


def axis_name(name: object) -> str:
    """The x of `x_coord`, `Pos X` or `x_km`."""
    short = re.sub("coord(inate)?|pos(ition)?|point|centroid|k?m$", "", plain(name))
    grid = re.fullmatch("utm(?:(x|e|east)|y|n|north)", short)
    return short if not grid else "x" if grid[1] else "y"


def names_axes(names: Sequence[object]) -> bool:
    """Not where x and y end a run of letters."""
    axes = list(map(axis_name, names))
    return {"x", "y"} <= {*axes} and not {*axes[: axes.index("x")]} & {"a", "w"}


def named_ends(names: Sequence[object]) -> list[int]:
    plains = list(map(plain, names))
    # U and V are no more than letters in a run such as T, U, V, W.
    if sum(len(name) == 1 for name in plains) > 3 and {"h", "t", "x"} & set(plains):
        return []
    known = set(plains)
    ends = next((pair for pair in _END_PAIRS if known.issuperset(pair)), ())
    return list(map(plains.index, ends))


def named_weights(names: Sequence[object]) -> list[int]:
    plains = list(map(plain, names))
    known = WEIGHTS | {"w"} if len(names) == 3 or named_ends(names) else WEIGHTS
    known = {"weight"} if "weight" in plains else known
    return [j for j, name in enumerate(plains) if name in known]
