"""The result as JSON, format 1. `schemas/result.schema.json` describes it."""

import json
from collections.abc import Iterable

from bbs_check.checking.result import FileResult
from bbs_check.disk.seals import sealed
from bbs_check.version import __version__


def file_json(file: FileResult) -> str:
    head = {"path": file.path, "sha256": file.sha256, "verdict": file.verdict, "error": file.error} | file.summary
    # pandas writes large frames many times faster than the json module does.
    bars, checks = (own.to_json(orient="records", double_precision=3) for own in (file.bars, file.checks))
    return f'{json.dumps(head, allow_nan=False)[:-1]}, "bars": {bars}, "checks": {checks}}}'


def document(code: str, files: Iterable[str]) -> str:
    head = json.dumps({"schema": 1, "version": __version__, "code": code})
    return f'{head[:-1]}, "files": [{", ".join(files)}]}}\n'


def with_seal(text: str) -> str:
    """As it is written to a file, so that all copies of a result are the same."""
    return sealed(text, ".json").decode()
