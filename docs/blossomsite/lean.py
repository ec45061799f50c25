"""The Lean sources, read as text. The site is built without Lean, and the tests check
with Lean that what this calls proved is proved."""

import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from blossomspec.paper.claim import Claim

from .errors import SiteError

_COMMENT = re.compile(r"^/-([-!])(.*?)-/\n", re.M | re.S)
_DECLARATION = re.compile(
    r"^(?:noncomputable )?(?:def|theorem|structure|inductive|abbrev) (\S+)", re.M
)
_PROOF = re.compile(r"theorem Proof\.\w+ : ([\w.]+)(?: \w+)? :=")


@dataclass(frozen=True)
class Piece:
    """A comment and the code under it. `name` is that of its first declaration."""

    module: str
    comment: str
    code: str
    name: str

    @property
    def short_name(self) -> str:
        return self.name.rpartition(".")[2]


def path(root: Path, module: str) -> Path:
    return root / "spec/lean" / f"{module.replace('.', '/')}.lean"


def modules(root: Path, library: str) -> list[str]:
    """In reading order, as the library's own file imports them."""
    return re.findall(r"^import (\S+)", path(root, library).read_text("utf-8"), re.M)


def pieces(root: Path, module: str) -> list[Piece]:
    return _split(module, path(root, module).read_text("utf-8"))


@cache
def _split(module: str, text: str) -> list[Piece]:
    found, namespaces = [], list[str]()
    first, *rest = _COMMENT.split(text)
    commented = zip(rest[1::3], rest[2::3], strict=True)
    for comment, code in [("", first), *commented]:
        for block in code.strip("\n").split("\n\n"):
            declared = _DECLARATION.search(block)
            name = ".".join([*namespaces, declared[1]]) if declared else ""
            found.append(Piece(module, comment.strip(), block, name))
            namespaces += re.findall(r"^namespace (\S+)", block, re.M)
            del namespaces[len(namespaces) - len(re.findall(r"^end \S", block, re.M)) :]
            comment = ""
    return found


def definitions(root: Path) -> dict[str, Piece]:
    """What Statements.lean declares, by its name without a namespace."""
    return {x.short_name: x for x in pieces(root, "Statements") if x.name}


def rules(root: Path) -> dict[str, Piece]:
    """Those, and the checks of a curve's log. A reader need not trust the latter."""
    checks = pieces(root, "Check.Curve.Checks")
    return definitions(root) | {x.short_name: x for x in checks if x.name}


def statements(root: Path, claim: Claim[Any]) -> list[tuple[Piece, Piece | None]]:
    """What the claim names, each with its proof unless it is a definition."""
    stated = definitions(root)
    proofs = {
        proved[1]: x
        for module in modules(root, "Proofs")
        for x in pieces(root, module)
        if (proved := _PROOF.match(x.code))
    }
    found = []
    for name in claim.lean:
        if name not in stated or not stated[name].comment.startswith(f"`{claim.id}`"):
            raise SiteError(f"Statements.lean has no {name} for the claim {claim.id}")
        full = stated[name].name
        if full.startswith(("Statement.", "IsSoundFor")) and full not in proofs:
            raise SiteError(f"no theorem proves {full}")
        found.append((stated[name], proofs.get(full)))
    return found


def is_definition(root: Path, claim: Claim[Any]) -> bool:
    """Whether the claim is a demand on a solver, which theorems take as given."""
    return any(proof is None for _, proof in statements(root, claim))
