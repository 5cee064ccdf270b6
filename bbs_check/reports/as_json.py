"""The result as JSON, format 1. `schemas/result.schema.json` describes it.

A long result is held in pieces, since each copy of the whole would cost as much memory again.
"""

import json
from collections.abc import Iterable, Iterator

import pandas as pd

from bbs_check.checking.result import FileResult
from bbs_check.disk.seals import sealed_pieces
from bbs_check.version import __version__

Pieces = list[bytes]
_RECORDS_IN_A_PIECE = 5000


def _array(items: Iterable[Pieces]) -> Iterator[bytes]:
    yield b"["
    for number, item in enumerate(items):
        yield from [b",", *item] if number else item
    yield b"]"


def _records(frame: pd.DataFrame) -> Iterator[bytes]:
    """pandas writes them many times faster than the json module does."""
    parts = (frame.iloc[first : first + _RECORDS_IN_A_PIECE] for first in range(0, len(frame), _RECORDS_IN_A_PIECE))
    return _array([part.to_json(orient="records", double_precision=3)[1:-1].encode()] for part in parts)


def _left_open(fields: dict[str, object]) -> bytes:
    return json.dumps(fields, allow_nan=False).removesuffix("}").encode()


def file_json(file: FileResult) -> Pieces:
    head = {"path": file.path, "sha256": file.sha256, "verdict": file.verdict, "error": file.error} | file.summary
    return [_left_open(head), b', "bars": ', *_records(file.bars), b', "checks": ', *_records(file.checks), b"}"]


def _document(code: str, files: Iterable[Pieces]) -> Pieces:
    return [_left_open({"schema": 1, "version": __version__, "code": code}), b', "files": ', *_array(files), b"}\n"]


def document(code: str, files: Iterable[Pieces]) -> bytes:
    return b"".join(_document(code, files))


def sealed_document(code: str, files: Iterable[Pieces]) -> Pieces:
    """As it is written to a file, so that all copies of a result are the same."""
    return sealed_pieces(_document(code, files), ".json")
