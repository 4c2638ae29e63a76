"""Storage, equality, global state, interrupts, progress, and the basic methods."""

import io
import os
import pickle
import random
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import numpy as np
import pytest
from planting import R, degree_of, x, y
from sage.libs.pari import pari
from sage.misc.latex import latex
from sage.misc.persist import load, save
from sage.misc.randstate import set_random_seed
from sage.misc.sage_unittest import TestSuite as SageTestSuite
from sage.rings.integer_ring import ZZ
from sage.version import version
from samples import FOLDER, sample_objects
from threadpoolctl import threadpool_info

from sage_rfi import PlanarVectorField, show_progress, vector_fields
from sage_rfi._runtime import progress
from sage_rfi._runtime.isolation import isolated
from sage_rfi._storage import FORMAT_VERSION, Stored, restore


@pytest.fixture(scope="module")
def objects():
    return sample_objects()


def release(text):
    return [int(part) for part in text.split(".")[:2]]


# Sage reads its own older pickles, but not always newer ones.
READABLE = [
    path
    for path in sorted(FOLDER.glob("*.pickle"))
    if release(path.stem.split("sage-")[1]) <= release(version)
]


def test_the_current_format_has_samples():
    assert any(path.name.startswith(f"format-{FORMAT_VERSION}-") for path in READABLE)


@pytest.mark.parametrize("path", READABLE, ids=lambda path: path.stem)
def test_stored_samples_open(path, objects):
    stored = pickle.loads(path.read_bytes())
    assert stored.pop("inconclusive").proved_degree == 7
    assert stored.pop("pencil").first_integral.degree() == 1
    for name in ("quadrature", "root_of"):
        difference = (stored.pop(name) - objects[name]).subs(x=0.5, y=0.25, a=2.0)
        assert abs(difference.n()) < 1e-12
    # Sage would compare expressions through Maxima.
    for old, new in zip(stored.pop("functions", ()), objects["functions"]):
        assert abs((old - new).subs(x=0.5, y=0.25).n()) < 1e-12
    assert len(stored) >= 26
    for name, value in stored.items():
        # Another Sage builds its own copy of a relative number field, with no coercion to ours.
        assert value == objects[name] or (version not in path.name and "relative" in name), name
        assert str(value) == str(objects[name]) and latex(value)
        assert not hasattr(value, "verify") or value.verify()


def test_a_later_format_is_refused_clearly():
    with pytest.raises(ValueError, match="upgrade"):
        restore("PlanarVectorField", FORMAT_VERSION + 1, {})


def test_save_load_hash_and_test_suite(objects, tmp_path):
    values = [value for value in objects.values() if isinstance(value, Stored)]
    values += objects["parameter curves"] + objects["QQ curves"]
    save(values, str(tmp_path / "values"))
    for value, copy in zip(values, load(str(tmp_path / "values"))):
        assert copy == value and hash(copy) == hash(value) and str(copy) == str(value)
        SageTestSuite(value).run(raise_on_failure=True)
    assert len(set(values)) == len(values) - 1  # the line x = 0 is there over two fields


def test_equality():
    X = PlanarVectorField(x, 2 * y)
    assert PlanarVectorField("x", "2.0*y") == X and hash(X) == hash(PlanarVectorField("x", "2y"))
    assert all(
        other != X for other in (PlanarVectorField(2 * x, 4 * y), PlanarVectorField(2 * y, x), 1)
    )


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_process_pools(method):
    fields = [PlanarVectorField(R(1), y**2 + n) for n in range(3)]
    with ProcessPoolExecutor(1, mp_context=get_context(method)) as pool:
        results = list(pool.map(PlanarVectorField.first_integral, fields))
    assert results == [X.first_integral() for X in fields]


def test_global_random_states_are_left_alone():
    def draws(work):
        random.seed(1), np.random.seed(1), set_random_seed(1), pari.setrand(1)
        work()
        return random.random(), np.random.random(), ZZ.random_element(10**9), pari.getrand()

    def work():
        X = vector_fields.abel()
        X.spectrum(X.rational_first_integral(12, "probabilistic", seed=0))
        X.darboux_polynomials(4)
        Y = PlanarVectorField("x", "y^3 + sqrt(2)")
        Y.darboux_polynomials(14), Y.obstruction(50).verify(), Y.first_integral().expression()

    assert draws(work) == draws(lambda: None)


def test_one_blas_thread_inside_only():
    def threads():
        return [pool["num_threads"] for pool in threadpool_info() if pool["user_api"] == "blas"]

    before = threads()
    with isolated():
        assert 1 in threads()
    assert threads() == before


@pytest.mark.parametrize("delay", [0.02, 0.1, 0.4])
def test_the_next_call_works_after_an_interrupt(delay):
    X = vector_fields.hypergeometric(60)
    with pytest.raises(KeyboardInterrupt):  # from outside, as a terminal sends it
        sender = subprocess.Popen(["sh", "-c", f"sleep {delay}; kill -INT {os.getpid()}"])
        X.rational_first_integral(300)
    sender.wait()
    assert X.rational_first_integral(30) is None
    assert degree_of(vector_fields.abel().rational_first_integral()) == 12


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.mark.parametrize(
    ("stream", "enabled", "quiet_seconds", "shown"),
    [
        (Terminal, True, 0, True),
        (Terminal, False, 0, False),
        (io.StringIO, True, 0, False),
        (Terminal, True, 10**6, False),
    ],
)
def test_progress(monkeypatch, stream, enabled, quiet_seconds, shown):
    monkeypatch.setattr(sys, "stderr", stream())
    monkeypatch.setattr(progress, "_QUIET_SECONDS", quiet_seconds)
    monkeypatch.setattr(progress, "_enabled", True)
    show_progress(enabled)
    vector_fields.abel().rational_first_integral(12)
    text = sys.stderr.getvalue()
    assert ("modulo" in text and text.endswith(" \r")) if shown else not text


def test_the_import_says_what_to_install_without_sage():
    script = "import sys; sys.modules['sage'] = None; import sage_rfi"
    result = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert "sage_rfi needs SageMath" in result.stderr and "[passagemath]" in result.stderr


def test_basic_methods():
    X = PlanarVectorField(x * (1 - y), y * (x - 1))
    assert (X.degree(), X.divergence(), X.variables()) == (2, x - y, (x, y))
    assert X(x * y) == (x - y) * x * y and X(x * y).parent() is R
    assert X(x / y) == (2 - x - y) * x / y and X(3) == 0
    assert X.cofactor(x**2 * y / 3) == 1 + x - 2 * y and X.cofactor(x + 1) is None
    assert not X.is_first_integral(x * y) and not X.is_first_integral(0)
    for wrong in (0, x / y):
        with pytest.raises(ValueError, match="non-zero polynomial"):
            X.cofactor(wrong)
    Y = PlanarVectorField("x", "a*y")
    assert Y("y/x") == Y("y/x").parent()(Y("y") - Y.variables()[1]) / Y.variables()[0]
