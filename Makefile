# Needs only Python 3.11 or later, and Node.js for `lint`. Everything else is installed into .venv.
PYTHON ?= python3
BIN := .venv/$(if $(filter Windows_NT,$(OS)),Scripts,bin)

.PHONY: run test lint docs bench

run: .venv/installed
	$(BIN)/carena run

test: .venv/installed-dev
	$(BIN)/python -m pytest -n auto --dist worksteal

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	npx --yes @biomejs/biome@2.6.11 lint --error-on-warnings

bench: .venv/installed-dev
	$(BIN)/python benchmarks/ratios.py

docs: .venv/installed
	$(BIN)/python docs/dictionary.py

.venv/pyvenv.cfg:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml constraints.txt .venv/pyvenv.cfg
	$(BIN)/python -m pip install --quiet -c constraints.txt -e .
	touch $@

.venv/installed-dev: pyproject.toml constraints.txt .venv/pyvenv.cfg
	$(BIN)/python -m pip install --quiet --no-compile -c constraints.txt -e ".[dev,dvc,dask]"
	touch $@ .venv/installed
