"""What the text of a cell is, and numbers as spreadsheets spell them."""

import re
from collections.abc import Sequence

from blossomspec import InputError
from blossomspec.exact import excerpt

from .weights import INFINITIES, Place

_MISSING = {"", "na", "n/a", "#n/a", "<na>", "null", "none", "-", "–", "—"}
_NUMERIC = re.compile(
    r"[-+−]?[$€£¥]? ?[-−]?(?:[0-9][0-9.,'’\xa0\u202f]*|[.,][0-9]+|[0-9]+(?: [0-9]{3})+"
    r"(?:[.,][0-9]+)?)(?:[eE][-+]?[0-9]+|/[0-9]+)?\s?[$€£¥]?(?:\s+#.*)?"
)
_PLAIN = str.maketrans("", "", "0123456789+-.eE/\n")
_CURRENCY = re.compile(r"\s?[$€£¥]\s?")
_SPACED = re.compile(r"[-+]?[0-9]{1,3}(?:[ '’\xa0\u202f][0-9]{3})+(?:[.,][0-9]+)?")
_EITHER = re.compile(r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_SPELLINGS = {
    point: re.compile(
        rf"[-+]?(?:[0-9]*|[1-9][0-9]{{0,2}}(?:[{group}][0-9]{{3}})+)"
        rf"(?:[{point}][0-9]*)?(?:[eE][-+]?[0-9]+)?"
    )
    for point, group in (".,", ",.")
}


def is_missing(cell: str) -> bool:
    return cell.lower() in _MISSING


def is_numeric(cell: str) -> bool:
    """Whether the cell is meant as a number, even if it is no valid weight."""
    word = cell.lower().lstrip("+-")
    return bool(_NUMERIC.fullmatch(cell)) or word in INFINITIES or word == "nan"


def is_word(cell: str) -> bool:
    return not is_missing(cell) and not is_numeric(cell)


def is_zero(cell: str) -> bool:
    return is_numeric(cell) and not cell.lower().partition("e")[0].strip("0.,-")


def is_count(cell: str) -> bool:
    return cell.isascii() and cell.isdigit() and len(cell) < 100


def is_mostly_words(cells: Sequence[str]) -> bool:
    return sum(map(is_word, cells)) > sum(map(is_numeric, cells))


class Spelling:
    """Rewrites one file's weights with a decimal point and nothing else."""

    def __init__(self, decimal: str | None, delimiter: str | None, notes: list[str]):
        self.decimal, self.delimiter, self.notes = decimal, delimiter, notes

    def plain(self, texts: list[str], place: Place) -> list[str]:
        joined = "\n".join(texts)
        may_group = self.decimal == "," or self.delimiter == ";"
        if not joined.translate(_PLAIN) and not (may_group and "." in joined):
            return texts
        if len(symbols := sorted(set("$€£¥") & set(joined))) > 1:
            i = next(i for i, text in enumerate(texts) if symbols[1] in text)
            raise InputError(f"{place(i)}: the weights mix {' and '.join(symbols)}")
        bare = {text: _bare(text) for text in dict.fromkeys(texts)}
        point = self.decimal or self._decimal_mark(texts, bare, place)
        group, spelling = ",."[point == ","], _SPELLINGS[point]
        for text, number in bare.items():
            if spelling.fullmatch(number):
                bare[text] = number.replace(group, "").replace(",", ".")
            elif _SPELLINGS[group].fullmatch(number):
                raise InputError(
                    f"{place(texts.index(text))}: the weight {excerpt(text)} does not "
                    f"fit the decimal mark {point!r}; use one mark throughout"
                )
        return [bare[text] for text in texts]

    def _decimal_mark(
        self, texts: list[str], bare: dict[str, str], place: Place
    ) -> str:
        doubtful = None
        for text, number in bare.items():
            if _EITHER.fullmatch(number):
                doubtful = doubtful or text
            elif "." in number or "," in number:
                for point, spelling in _SPELLINGS.items():
                    if spelling.fullmatch(number):
                        return point
        if not doubtful or ("." in doubtful and self.delimiter != ";"):
            return "."
        if "," in doubtful and self.delimiter == ";":
            self.notes.append(f"took the comma in {doubtful} for a decimal comma")
            return ","
        raise InputError(
            f"{place(texts.index(doubtful))}: in {excerpt(doubtful)} the mark could "
            "part decimals or thousands; name the decimal mark with --decimal . "
            "or --decimal ,"
        )


def _bare(text: str) -> str:
    if not _NUMERIC.fullmatch(text):
        return text
    text = _CURRENCY.sub("", text.partition("#")[0].rstrip()).replace("−", "-")
    return re.sub(r"[ '’\xa0\u202f]", "", text) if _SPACED.fullmatch(text) else text
