"""DWG, through ezdwg's reading calls. Its conversion to DXF loses blocks, so they are placed here."""

from collections import defaultdict
from pathlib import Path
from typing import Any

import ezdwg

from bbs_check.drawings.files.blocks import Block, flattened
from bbs_check.drawings.files.page import Page

_KINDS = {"LWPOLYLINE": "POLYLINE", "POLYLINE_2D": "POLYLINE", "POLYLINE_3D": "POLYLINE", "ATTRIB": "TEXT"}
_WANTED = " ".join(("LINE ARC CIRCLE TEXT MTEXT DIMENSION INSERT LEADER", *_KINDS))
_MODEL, _PAPER = "*MODEL_SPACE", "*PAPER_SPACE"
_SPACES = {1: _PAPER, 2: _MODEL}  # by an entity's mode; in any other it names its owner
_INVISIBLE_ATTRIBUTE = 1


def _home(document: Any, handle: int, names: dict[int, str]) -> str:
    """An attribute lies where its insert does."""
    for _ in range(2):
        mode, handle = document.entity_placement(handle) or (2, 0)
        if mode in _SPACES or handle in names:
            return _SPACES.get(mode) or names[handle]
        handle = handle or 0
    return ""


def read_dwg(path: Path) -> list[Page]:
    document, raw, file = ezdwg.read(str(path)), ezdwg.raw, str(path)
    names = {handle: name.upper() for handle, name in raw.decode_block_header_names(file)}
    hidden = {handle for handle, frozen, off, *_ in raw.decode_layer_flags(file) if frozen or off}
    layers = {handle: name.upper() for handle, name in raw.decode_layer_names(file)}
    dashed = {name.upper(): own["handle"] for name, own in document.linetypes().items() if own["dashes"]}
    dashed_layers = {layer for layer, linetype in raw.decode_layer_linetypes(file) if linetype in dashed.values()}
    blocks: dict[str, Block] = defaultdict(Block)
    for each in raw.decode_write_blocks(file):
        blocks[names.get(each["handle"], "")].base = each["base_point"][:2]
    for entity in document.entities().query(_WANTED):
        own, layer = entity.dxf, entity.dxf.get("layer_handle")
        if layer in hidden or own.get("invisible") or own.get("attribute_flags", 0) & _INVISIBLE_ATTRIBUTE:
            continue
        if entity.dxftype == "MTEXT":
            own = own | {"text": own.get("raw_text") or own["text"], "width": own.get("rect_width")}
        linetype = (own.get("linetype") or "BYLAYER").upper()
        blocks[_home(document, entity.handle, names)].add(
            _KINDS.get(entity.dxftype, entity.dxftype),
            own,
            layers.get(layer, str(layer)),
            layer in dashed_layers if linetype == "BYLAYER" else linetype in dashed,
        )
    blocks.pop("", None)
    papers = [name for name in blocks if name.startswith(_PAPER)]
    return [
        flattened("model space", blocks[_MODEL], blocks.get, True),
        *(flattened(f"layout {k}", blocks[name], blocks.get, False) for k, name in enumerate(papers, 1)),
    ]
