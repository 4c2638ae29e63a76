PYTHON ?= python3
VENV ?= .venv
# For `make test-system`: the Python that can already import Sage.
SYSTEM_PYTHON ?= /usr/bin/python3
SYSTEM_VENV ?= .venv-system

RUN = PATH="$(abspath $(VENV))/bin:$$PATH"
READY = $(VENV)/.ready

.PHONY: demo test test-system lint doc notebook bench sage clean

demo: $(READY)
	$(RUN) python examples/tour.py

test: $(READY)
	$(RUN) python -m pytest -q

test-system: $(SYSTEM_VENV)/.ready
	$(SYSTEM_VENV)/bin/python -m pytest -q

lint: $(READY)
	$(RUN) ruff check .
	$(RUN) ruff format --check .
	$(RUN) mypy

doc: $(READY)
	$(RUN) sphinx-build -E -W --keep-going -q doc doc/_build/html
	@echo "The manual is in doc/_build/html/index.html"

notebook: $(READY)
	$(RUN) jupyter execute examples/tour.ipynb

bench: $(READY)
	$(RUN) python benchmarks/run.py --write

sage: $(READY)
	@echo "from sage_rfi import *" > $(VENV)/startup.sage
	$(RUN) SAGE_STARTUP_FILE="$(abspath $(VENV))/startup.sage" sage

clean:
	rm -rf $(VENV) $(SYSTEM_VENV) build dist doc/_build *.egg-info

$(READY): pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "passagemath needs Python 3.11 or later; try make PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV)
	$(VENV)/bin/python -m pip install --only-binary=:all: -e ".[passagemath,test,lint,doc,bench]"
	touch $@

$(SYSTEM_VENV)/.ready: pyproject.toml
	$(SYSTEM_PYTHON) -m venv --system-site-packages $(SYSTEM_VENV)
	$(SYSTEM_VENV)/bin/python -m pip install -e ".[test]"
	touch $@
