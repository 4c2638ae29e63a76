"""Other threads never crash Sage, and pools of processes return results over every base field."""

import io
import subprocess
import sys
from pathlib import Path

import pytest

from sage_rfi import PlanarVectorField

# A crash must fail one test and not end the run, so each script gets a process.
FIELDS = """
from planting import SQRT2, t
from sage.rings.qqbar import AA, QQbar
from sage.misc.latex import latex
from sage_rfi import *

def field(n):
    if n < 5:
        c = ["5", "sqrt(2)", "a", "a*sqrt(3)", "2^(1/3) + I"][n]
        return PlanarVectorField("x", f"y^2 + {c}")
    c = [SQRT2.extension(t**2 - 3, "u").gen(), AA(2).sqrt(), QQbar(-2).sqrt()][n - 5]
    x, y = c.parent()["x, y"].gens()
    return PlanarVectorField(x, y**2 + c)

def hamiltonian(n):
    A, B = field(n).components()
    return PlanarVectorField(B, A).rational_first_integral()

def results(n):
    X = field(n)
    return [X, X.first_integral(), X.obstruction(), *X.darboux_polynomials(1)]
"""

THREADS = """
from concurrent.futures import ThreadPoolExecutor
import inspect, pickle

def attempt(work):
    try:
        work()
    except RuntimeError as error:
        assert "'worker_0'" in str(error) and "main thread" in str(error)
        return 1
    except (TypeError, ValueError):
        pass
    return 0

with ThreadPoolExecutor(1, "worker") as pool:
    assert pool.submit(attempt, lambda: field(0)).result()
    assert pool.submit(attempt, field(0).first_integral).result()
    for n in range(8):
        for value, twin in zip(results(n), pickle.loads(pickle.dumps(results(n)))):
            names = [name for name in dir(value) if name[0] != "_" and name != "save"]
            calls = [getattr(value, name) for name in names]
            calls = [each for each in calls if inspect.ismethod(each)]
            calls += [lambda f=f: f(value) for f in (repr, latex, hash, pickle.dumps, twin.__eq__)]
            for call in calls:
                pool.submit(attempt, call).result()
"""

POOL = """
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

def pencil():
    PlanarVectorField("-y", "sqrt(5)*x").darboux_polynomials(2)

with ProcessPoolExecutor(1, mp_context=get_context("fork")) as pool:
    pool.submit(hamiltonian, 4).result()
    received = list(pool.map(results, range(8)))  # over fields that this process has not built
    assert str(pool.submit(pencil).exception().first_integral) == "x^2 + (1/5*sqrt5)*y^2"
    for n, F in enumerate(pool.map(hamiltonian, range(8))):
        G = hamiltonian(n)
        assert str(F) == str(G) and latex(F) == latex(G) and not 2 * F - F - F
        if n != 5:  # Sage builds a second copy of a tower
            assert F == G and G == F and G.numerator() / F == 1
            assert PlanarVectorField(*field(n).components()[::-1]).is_first_integral(F)
    for n, values in enumerate(received):
        assert str(values) == str(results(n)) and values[2].verify()
        assert pool.submit(PlanarVectorField.first_integral, field(n)).result().verify()
"""


@pytest.mark.parametrize("script", [THREADS, POOL], ids=["threads", "pool"])
def test_no_crash(script):
    command = [sys.executable, "-c", FIELDS + script]
    result = subprocess.run(
        command, capture_output=True, text=True, cwd=Path(__file__).parent, timeout=200
    )
    assert result.returncode == 0, result.stderr[-3000:]


def closed_stream():
    stream = io.StringIO()
    stream.close()
    return stream


@pytest.mark.parametrize("stream", [closed_stream(), object(), None])
def test_an_unusable_standard_error(monkeypatch, stream):
    monkeypatch.setattr(sys, "stderr", stream)
    assert str(PlanarVectorField("x", "y").rational_first_integral()) == "x/y"
