import traceback
from pathlib import Path

import pytest

import sage_rfi  # it starts Sage before any test imports a part of it

PACKAGE = str(Path(sage_rfi.__file__).parent)


@pytest.fixture(autouse=True)
def no_external_programs(monkeypatch):
    """A pool's workers would share the program's pipe, and read each other's answers."""
    from sage.interfaces.expect import Expect

    evaluate = Expect.eval

    def guarded(program, *arguments, **options):
        if any(frame.filename.startswith(PACKAGE) for frame in traceback.extract_stack()):
            pytest.fail(f"the package called {program} in another process")
        return evaluate(program, *arguments, **options)

    monkeypatch.setattr(Expect, "eval", guarded)
