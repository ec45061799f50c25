"""Where each name in a Python file is defined, as far as its annotations tell."""

import ast
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from importlib.util import resolve_name
from pathlib import Path

_PACKAGES = ("blossomspec", "blossomproof")
Position = tuple[int, int]  # a line from 1, and a column from 0 in bytes, as in `ast`


@dataclass(frozen=True)
class Definition:
    """`name` is dotted for a member of a class, and `type` is its annotation."""

    module: str
    name: str
    line: int
    type: ast.expr | None = None
    bases: tuple[ast.expr, ...] | None = None  # only a class has them


Locals = dict[str, Definition | None]  # the class of each, where that is known


@cache
def text(module: str) -> str:
    return Path(str(import_module(module).__file__)).read_text("utf-8")


@cache
def tree(module: str) -> ast.Module:
    return ast.parse(text(module))


@cache
def definitions(module: str) -> dict[str, Definition]:
    return {x.name: x for x in _defined(module, tree(module).body, "")}


def _defined(module: str, body: list[ast.stmt], owner: str) -> Iterator[Definition]:
    for node in body:
        match node:
            case ast.ClassDef(name=name):
                yield Definition(module, name, node.lineno, bases=tuple(node.bases))
                yield from _defined(module, node.body, f"{name}.")
            case ast.FunctionDef(name=name):
                yield Definition(module, owner + name, node.lineno, node.returns)
                if name == "__init__":
                    yield from _attributes(module, node, owner)
            case ast.AnnAssign(target=ast.Name(id=name)):
                yield Definition(module, owner + name, node.lineno, node.annotation)
            case ast.Assign(targets=[target]):
                for x in ast.walk(target):
                    if isinstance(x, ast.Name):
                        yield Definition(module, owner + x.id, node.lineno)


def _attributes(module: str, init: ast.FunctionDef, owner: str) -> Iterator[Definition]:
    """One that is named after a parameter is taken to have that parameter's type."""
    types = {x.arg: x.annotation for x in init.args.args}
    for node in ast.walk(init):
        match node:
            case ast.Attribute(value=ast.Name(id="self"), attr=name, ctx=ast.Store()):
                yield Definition(module, owner + name, node.lineno, types.get(name))


@cache
def _global(module: str, name: str) -> Definition | None:
    """What the module defines by that name, or imports from our packages."""
    if name in definitions(module):
        return definitions(module)[name]
    package = import_module(module).__package__
    for node in tree(module).body:
        if isinstance(node, ast.ImportFrom):
            source = resolve_name("." * node.level + (node.module or ""), package)
            for alias in node.names:
                is_ours = source.startswith(_PACKAGES) and source != module
                if is_ours and name == (alias.asname or alias.name):
                    return _global(source, alias.name)
    return None


def _member(owner: Definition | None, name: str) -> Definition | None:
    if owner is None:
        return None
    inherited = (_member(_class(owner.module, x), name) for x in owner.bases or ())
    own = definitions(owner.module).get(f"{owner.name}.{name}")
    return own or next(filter(None, inherited), None)


def _class(module: str, annotation: ast.expr | None) -> Definition | None:
    match annotation:
        case ast.Name(id=name):
            return _global(module, name)
        case ast.Constant(value=str(quoted)):
            return _class(module, ast.parse(quoted, mode="eval").body)
        case ast.BinOp(left=left, right=ast.Constant(value=None)):
            return _class(module, left)
    return None


def _meaning(module: str, node: ast.AST, known: Locals) -> Definition | None:
    match node:
        case ast.Name(id=name) if name not in known:
            return _global(module, name)
        case ast.Attribute(value=value, attr=name):
            return _member(_type(module, value, known), name)
    return None


def _type(module: str, node: ast.expr, known: Locals) -> Definition | None:
    """The class of an expression. A function stands for what it returns."""
    if isinstance(node, ast.Call):
        return _type(module, node.func, known)
    if isinstance(node, ast.Name) and node.id in known:
        return known[node.id]
    found = _meaning(module, node, known)
    return _class(found.module, found.type) if found and found.bases is None else found


def _locals(module: str, function: ast.FunctionDef, owner: Definition | None) -> Locals:
    known: Locals = {}
    for node in ast.walk(function):
        match node:
            case ast.arg(arg=name):
                known[name] = (
                    owner if name == "self" else _class(module, node.annotation)
                )
            case ast.Name(id=name, ctx=ast.Store()):
                known.setdefault(name, None)
            case ast.FunctionDef(name=name) if node is not function:
                known[name] = None
    for node in ast.walk(function):
        match node:
            case ast.Assign(
                targets=[ast.Tuple(elts=targets)], value=ast.Tuple(elts=values)
            ):
                pairs = list(zip(targets, values, strict=False))
            case ast.Assign(targets=[target], value=value):
                pairs = [(target, value)]
            case _:
                continue
        for target, value in pairs:
            if isinstance(target, ast.Name):
                known[target.id] = _type(module, value, known)
    return known


@cache
def uses(module: str) -> dict[Position, Definition]:
    """The definition of each name that is read, by the place where the name ends."""
    found = {}
    for top in tree(module).body:
        owner = _global(module, top.name) if isinstance(top, ast.ClassDef) else None
        for part in top.body if isinstance(top, ast.ClassDef) else [top]:
            known = (
                _locals(module, part, owner)
                if isinstance(part, ast.FunctionDef)
                else {}
            )
            for node in ast.walk(part):
                match node:
                    case ast.Name(ctx=ast.Load()) | ast.Attribute(ctx=ast.Load()):
                        if meaning := _meaning(module, node, known):
                            end = node.end_lineno or 0, node.end_col_offset or 0
                            found[end] = meaning
    return found
