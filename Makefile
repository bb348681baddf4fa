PYTHON ?= python3
BIN := .venv/bin
PEER := .venv-peer/bin

.PHONY: demo quick test lint pytest survey benchmark browser programs

demo: .venv/ready
	$(BIN)/gearcad gear --module 2 --teeth 10 --width 10 --bore 6

# Tests start many processes, and each would compile all that it imports again.
unexport PYTHONDONTWRITEBYTECODE

# The tests use every core already; threads inside numpy would only fight over them.
quick pytest survey: export OPENBLAS_NUM_THREADS = 1

# Each pair of steps runs side by side, as neither fills two cores alone.
test:
	$(MAKE) -j2 .venv/installed browser
	$(MAKE) -j2 lint pytest

lint: .venv/ready
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

pytest: .venv/ready
	$(BIN)/pytest -q -rs -n auto --maxprocesses 4 --dist loadgroup

# A part of each package's tests. Most that read solids back, and the browser's, are left out.
QUICK := accuracy generation outputs/test_files.py parameters sheets tooling bodies/test_body.py \
	cli/test_gear.py cli/test_slips.py drawings/test_cutting.py drawings/test_figures.py \
	inspection/test_kompas_files.py kinds/rack kinds/train kinds/test_gauged_sheet.py \
	kinds/test_measure.py kinds/bevel/test_bevel_gauges.py kinds/cylindrical/test_refusals.py \
	kinds/worm/test_worm_sheet.py readers/test_loading.py solids/test_solid.py \
	strength/test_iso6336.py strength/test_rating.py web/test_forms.py test_api.py test_catalogue.py

quick: .venv/ready
	$(BIN)/ruff check .
	$(BIN)/pytest -q -n auto --maxprocesses 4 $(addprefix tests/,$(QUICK))

survey: .venv/ready
	$(BIN)/python -m tests.support.survey 5000
	$(BIN)/python -m tests.support.drawing_survey 300
	$(BIN)/python -m tests.support.worm_survey 300
	$(BIN)/python -m tests.support.sizing_survey 120

# For Debian, with micromamba on the PATH. FreeCAD comes from conda-forge, which has a newer one.
FREECAD ?= .venv-freecad/bin/freecadcmd

programs: .venv/ready $(FREECAD)
	command -v librecad >/dev/null && command -v prusa-slicer >/dev/null && command -v gmsh >/dev/null \
		|| (apt-get update -qq && apt-get install -y -qq --no-install-recommends librecad prusa-slicer gmsh)
	$(BIN)/python -m tests.programs $(FREECAD) output/programs

.venv-freecad/bin/freecadcmd:
	micromamba create -y -q -p $(CURDIR)/.venv-freecad -c conda-forge freecad

benchmark: .venv/ready .venv-peer/ready
	$(BIN)/python benchmarks/gears.py $(PEER)/python
	$(BIN)/python -m benchmarks.sizes $(PEER)/python
	$(BIN)/python benchmarks/batches.py
	$(BIN)/python -m benchmarks.worms
	$(BIN)/python -m benchmarks.waiting
	$(BIN)/python -m benchmarks.analysis
	$(BIN)/python -m benchmarks.sizing
	$(BIN)/python -m benchmarks.page

# Most of what the kernel brings is never imported, and compiling it takes longer than installing.
.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --no-compile --editable ".[dev,web]"
	touch $@

# The CAD kernel links to libGL. Root on Debian gets it installed; anyone else is told what to do.
.venv/ready: .venv/installed
	$(BIN)/python -c "import OCP" 2>/dev/null || [ "$$(id -u)" != 0 ] || ! command -v apt-get \
		|| (apt-get update -qq && apt-get install -y -qq libgl1 libx11-6 libexpat1)
	touch $@

# The same goes for the browser that the page is tested in.
browser:
	command -v chromium >/dev/null || [ "$$(id -u)" != 0 ] || ! command -v apt-get >/dev/null \
		|| (apt-get update -qq && apt-get install -y -qq --no-install-recommends chromium) || true

# The peer needs another version of the kernel.
.venv-peer/ready:
	$(PYTHON) -m venv .venv-peer
	$(PEER)/python -m pip install --quiet py-gearworks==0.0.24
	touch $@
