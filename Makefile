PYTHON := .venv/bin/python

.PHONY: demo test test-all test-latest test-oldest lint package translations models contract docs setup accuracy speed train

demo: setup
	$(PYTHON) -m tools.demo

# Three processes suit two cores, since some tests mostly wait.
test: lint
	@bash tools/setup.sh --tests
	$(PYTHON) -m pytest -n 3 --dist worksteal -m "not extra"

test-all: test
	$(PYTHON) -m pytest -n 2 -m extra

test-latest:
	@bash tools/setup.sh debootstrap git
	bash tools/latest.sh -n 2

test-oldest:
	bash tools/oldest.sh -n 2

package:
	@bash tools/setup.sh git qttools5-dev-tools
	$(PYTHON) -m tools.package

translations: setup
	$(PYTHON) -m tools.translations

models: setup
	$(PYTHON) -m tools.models

contract: setup
	$(PYTHON) -m tools.contract

docs: setup
	@bash tools/setup.sh chromium xvfb xauth
	$(PYTHON) -m tools.reference
	$(PYTHON) -m tools.pictures

lint: setup
	$(PYTHON) -m ruff check .
	$(PYTHON) -m ruff format --check .
	$(PYTHON) -c "import tools"
	cd build/site && ../../$(PYTHON) -m mypy --config-file ../../pyproject.toml -p terrafit

accuracy:
	bash tools/setup.sh gmt
	$(PYTHON) -m benchmarks.accuracy $(ONLY)

speed:
	bash tools/setup.sh gmt grass-core time
	$(PYTHON) -m benchmarks.speed $(ONLY)

# PyTorch has an environment of its own, since nothing else needs it.
train: setup
	test -x build/train-venv/bin/pip || /usr/bin/python3 -m venv --system-site-packages build/train-venv
	build/train-venv/bin/pip install -q -r tools/training/requirements.txt -c .venv/constraints.txt
	OPENBLAS_NUM_THREADS=1 build/train-venv/bin/python -m tools.training $(DEMS)

setup:
	@bash tools/setup.sh
