PYTHON := .venv/bin/python

.PHONY: demo test lint setup accuracy speed

demo: setup
	$(PYTHON) -m tools.demo

test: lint
	$(PYTHON) -m pytest -n 2

lint: setup
	$(PYTHON) -m ruff check .
	$(PYTHON) -m ruff format --check .
	$(PYTHON) -c "import tools"
	cd build/site && ../../$(PYTHON) -m mypy --config-file ../../pyproject.toml -p terrafit

accuracy: setup
	$(PYTHON) -m benchmarks.accuracy $(ONLY)

speed:
	bash tools/setup.sh gmt grass-core time
	$(PYTHON) -m benchmarks.speed $(ONLY)

setup:
	@bash tools/setup.sh
