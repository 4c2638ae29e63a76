"""Imports point one way."""

import ast
from pathlib import Path

import sage_rfi

# A part of the package may import only from the parts before it.
LAYERS = [
    "_runtime",
    "_storage",
    "_exact",
    "_modular",
    "_local",
    "_rational",
    "_liouvillian",
    "_quadratures",
    "_darboux",
    "_decisions",
    "_families",
    "_parsing",
    "_bridge",
    "_symbolic",
    "_solutions",
    "_results",
    "_queries",
    "_plotting",
    "_front",
    "_vector_field",
    "_catalog",
    "__init__",
]


def test_imports_point_downwards():
    root = Path(sage_rfi.__file__).parent
    for path in root.rglob("*.py"):
        parts = path.relative_to(root).with_suffix("").parts
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.ImportFrom) and node.level == len(parts):
                targets = [node.module] if node.module else [each.name for each in node.names]
                for target in targets:
                    assert LAYERS.index(target.split(".")[0]) < LAYERS.index(parts[0]), path


def test_only_the_interface_is_public():
    assert sorted(name for name in vars(sage_rfi) if name[0] != "_") == sage_rfi.__all__
