PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.ready

.PHONY: demo test lint bench docs samples pictures

$(READY): pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable '.[dev]'
	sh scripts/install-pango
	touch $@

# The samples have faults, so exit code 1 is expected.
CHECK = $(BIN)/bbs-check check $(1) || [ $$? -eq 1 ] || exit 2

demo: $(READY)
	$(call CHECK,sample_schedules/*.xlsx --out reports)
	$(call CHECK,sample_schedules/with_drawing/beams.xlsx --drawing sample_schedules/with_drawing/beams.dxf --out reports/with_drawing)
	for code in aci318 en1992 as3600; do \
		$(call CHECK,sample_schedules/other_codes/$$code.xlsx --code $$code --out reports/other_codes); \
	done

test: $(READY)
	$(BIN)/python -m pytest --numprocesses auto --maxprocesses 4 -q

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: $(READY)
	$(BIN)/python -m benchmarks.run

docs: $(READY)
	$(BIN)/python scripts/reference_pages.py

pictures: $(READY)
	$(BIN)/python -m scripts.manual_pictures

samples: $(READY)
	$(BIN)/python sample_schedules/make_samples.py
	$(BIN)/python -m sample_schedules.make_drawing_sample
