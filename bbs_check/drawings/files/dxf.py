"""DXF, through ezdxf."""

from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import Any

from ezdxf import recover
from ezdxf.filemanagement import readfile
from ezdxf.lldxf.const import DXFError

from bbs_check.drawings.files.blocks import Block, flattened
from bbs_check.drawings.files.page import Page

_INVISIBLE_ATTRIBUTE = 1
_COMPOUND = ("MULTILEADER", "MLEADER", "MLINE", "ACAD_TABLE")


def _values(entity: Any, document: Any) -> tuple[str, dict[str, Any]]:
    kind, own = entity.dxftype(), entity.dxf.all_existing_dxf_attribs()
    if kind == "LWPOLYLINE":
        points = [tuple(map(float, point)) for point in entity.get_points("xyb")]
        return "POLYLINE", own | {"points": points, "bulges": [point[2] for point in points], "closed": entity.closed}
    if kind == "POLYLINE":
        points, bulges = [tuple(point) for point in entity.points()], [each.dxf.bulge for each in entity.vertices]
        return kind, own | {"points": points, "bulges": bulges, "closed": entity.is_closed}
    if kind == "LEADER":
        own["points"] = entity.vertices
    elif kind == "MTEXT":
        own["text"] = entity.text
    elif kind == "DIMENSION" and own.get("text"):
        drawn = (each for each in document.blocks.get(own.get("geometry", "?")) or () if each.dxftype() == "MTEXT")
        own["char_height"] = next((each.dxf.char_height for each in drawn), None)
    return "TEXT" if kind == "ATTRIB" else kind, {"insert": (0, 0)} | own


def _simple(entities: Iterable[Any]) -> Iterator[Any]:
    for entity in entities:
        if entity.dxftype() in _COMPOUND:
            yield from entity.virtual_entities()
            continue
        yield entity
        if entity.dxftype() == "INSERT":
            yield from (each for each in entity.attribs if not each.dxf.flags & _INVISIBLE_ATTRIBUTE)


def read_dxf(path: Path) -> list[Page]:
    document: Any
    try:
        document = readfile(path)
    except (DXFError, UnicodeDecodeError):
        # A file that was cut short would lose members without a word.
        if b"EOF" not in path.read_bytes()[-64:]:
            raise
        document = recover.readfile(path)[0]
    hidden = {layer.dxf.name.upper() for layer in document.layers if layer.is_frozen() or layer.is_off()}
    dashed = {each.dxf.name.upper() for each in document.linetypes if len(each.pattern_tags) > 3}
    dashed_layers = {layer.dxf.name.upper() for layer in document.layers if layer.dxf.linetype.upper() in dashed}

    def block_of(entities: Iterable[Any], base: Any = (0, 0)) -> Block:
        block = Block((base[0], base[1]))
        for entity in _simple(entities):
            kind, own = _values(entity, document)
            layer, linetype = own.get("layer", "0").upper(), own.get("linetype", "BYLAYER").upper()
            if layer not in hidden and not own.get("invisible"):
                block.add(kind, own, layer, layer in dashed_layers if linetype == "BYLAYER" else linetype in dashed)
        return block

    @cache
    def named(name: str) -> Block | None:
        found = document.blocks.get(name)
        return None if found is None else block_of(found, found.block.dxf.base_point)

    return [
        flattened("model space" if own.is_modelspace else f"layout {own.name}", block_of(own), named, own.is_modelspace)
        for own in document.layouts
    ]
