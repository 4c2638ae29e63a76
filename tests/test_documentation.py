"""Every example in the docstrings, the manual and the README runs, and so do the scripts."""

import inspect
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import sage_rfi

ROOT = Path(__file__).parents[1]
PROMPT = re.compile(r"^ *sage: ", re.MULTILINE)


def doctester():
    beside = Path(sys.executable).with_name("sage-runtests")
    script = beside if beside.exists() else shutil.which("sage-runtests")
    return [sys.executable, *([str(script)] if script else ["-m", "sage.doctest"])]


def test_doctests(tmp_path):
    readme = tmp_path / "README.rst"
    lines = (ROOT / "README.md").read_text().splitlines()
    readme.write_text("\n".join("\n::\n" if "```" in line else "    " + line for line in lines))
    for page in ROOT.glob("doc/*.rst"):  # Sage would pass over the manual's own directive
        (tmp_path / page.name).write_text(page.read_text().replace(".. portrait::", "::"))
    sources = [*tmp_path.glob("*.rst"), *ROOT.glob("sage_rfi/**/*.py")]
    expected = {str(path): len(PROMPT.findall(path.read_text())) for path in sources}
    expected = {path: count for path, count in expected.items() if count}
    command = [*doctester(), "--force-lib", "--timeout=300", *expected]
    result = subprocess.run(command, capture_output=True, text=True, cwd=tmp_path)
    assert result.returncode == 0, result.stdout + result.stderr

    # Sage skips a tagged example without a word, so the examples that it ran are counted.
    counts = re.findall(r"(\S+)\n +\[(\d+) tests?,", result.stdout)
    assert {str(tmp_path / path): int(count) for path, count in counts} == expected


def test_everything_public_has_examples():
    classes = [type(sage_rfi.vector_fields), *filter(inspect.isclass, vars(sage_rfi).values())]
    own = [base for each in classes for base in each.__mro__ if "sage_rfi" in base.__module__]
    methods = [getattr(each, name) for each in own for name in vars(each) if name[0] != "_"]
    for each in (*classes, *methods, *(getattr(sage_rfi, name) for name in sage_rfi.__all__)):
        assert "sage: " in (inspect.getdoc(each) or ""), each


@pytest.mark.parametrize("script", sorted(ROOT.glob("examples/*.py")), ids=lambda path: path.stem)
def test_examples(script, tmp_path):
    result = subprocess.run([sys.executable, script], capture_output=True, text=True, cwd=tmp_path)
    assert result.returncode == 0 and result.stdout, result.stderr
