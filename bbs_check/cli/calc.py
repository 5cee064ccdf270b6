"""`calc`."""

import json
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from bbs_check.basics.errors import UserError, suggestion
from bbs_check.cli import options
from bbs_check.cli.options import say, show_lines

if TYPE_CHECKING:
    from bbs_check.reports.reckoner import Reckoner

_COATINGS = ("none", "epoxy", "galvanised")


def _flag(name: str, text: str) -> Any:
    return typer.Option(f"--{name}", help=text)


def _write_table(reckoner: "Reckoner", out: Path) -> None:
    from bbs_check.disk.seals import refuse_to_replace, sealed
    from bbs_check.disk.writing import write_file
    from bbs_check.reports.reckoner import reckoner_book, reckoner_html
    from bbs_check.reports.rendering import NO_PANGO, can_write_pdf, to_pdf

    kind = out.suffix.lower()
    if kind not in (".pdf", ".xlsx", ".html"):
        raise UserError(f"{out}: the name must end in .pdf, .xlsx or .html.")
    if kind == ".pdf" and not can_write_pdf():
        say(NO_PANGO)
        out, kind = out.with_suffix(".html"), ".html"
    refuse_to_replace(out)
    made = reckoner_book(reckoner) if kind == ".xlsx" else reckoner_html(reckoner)
    write_file(out, sealed(to_pdf(str(made)) if kind == ".pdf" else made, kind))
    say(f"Wrote {out}")


def calc(
    dia: Annotated[str | None, typer.Option(help="Bar size: 16, '#5' or 15M.")] = None,
    steel: options.Steel = None,
    concrete: options.Concrete = None,
    code: options.Code = None,
    cover: Annotated[str | None, typer.Option(help="Clear cover to the bar, in mm, or like 1.5in.")] = None,
    spacing: Annotated[str | None, typer.Option(help="Clear spacing between bars.")] = None,
    top: Annotated[bool, _flag("top", "A top bar as cast.")] = False,
    depth: Annotated[str | None, typer.Option(help="The member's depth, for a top bar.")] = None,
    bend: Annotated[float | None, typer.Option(min=0, max=180, help="Bend angle in degrees.")] = None,
    head: Annotated[bool, _flag("head", "A headed bar (ACI).")] = False,
    coating: Annotated[str, typer.Option(help="none, epoxy or galvanised.")] = "none",
    bundle: Annotated[int, typer.Option(min=1, max=4, help="Bars in contact.")] = 1,
    stress: Annotated[
        float | None, typer.Option(min=1, help="Stress in the bar in MPa. Default: its design strength.")
    ] = None,
    direct_tension: Annotated[bool, _flag("direct-tension", "The bar is in a tie.")] = False,
    confined: Annotated[bool, _flag("confined", "Close links or a spiral enclose the bar.")] = False,
    links: Annotated[bool, _flag("links", "The member has at least the minimum links.")] = False,
    lightweight: Annotated[bool, _flag("lightweight", "Lightweight concrete.")] = False,
    share: Annotated[
        float | None, typer.Option(min=1, max=100, help="Percentage of the steel lapped at the section.")
    ] = None,
    half_stressed: Annotated[bool, _flag("half-stressed", "At least twice the steel needed is at the lap.")] = False,
    effective_depth: Annotated[str | None, typer.Option(help="d, for the run past a cut-off.")] = None,
    moment: Annotated[float | None, typer.Option(min=0.001, help="M1 in kN m, for M1/V + Lo.")] = None,
    shear: Annotated[float | None, typer.Option(min=0.001, help="V in kN.")] = None,
    lo: Annotated[str, typer.Option(help="Lo: anchorage past the support's centre.")] = "0",
    ductile: options.Ductile = False,
    spec: options.Spec = None,
    config: options.Config = None,
    table: Annotated[bool, _flag("table", "The ready reckoner, by size and grade.")] = False,
    out: Annotated[Path | None, typer.Option(help="Write the reckoner to this .pdf or .xlsx file.")] = None,
    as_json: Annotated[bool, _flag("json", "Print JSON, in mm.")] = False,
) -> None:
    """Development, bent and lap lengths for one bar, with the working."""
    from bbs_check.codes import design_code
    from bbs_check.codes.calculator import Conditions, bar_for, calculate, dia_of, grade_of, length_of
    from bbs_check.settings import load_settings
    from bbs_check.trade.sizes import HEAD

    settings = load_settings(
        config,
        code=code,
        concrete=concrete,
        steel=steel,
        spec=spec,
        ductile=ductile or None,
        lightweight=lightweight or None,
    )
    if (coating := coating.lower().replace("ized", "ised")) not in _COATINGS:
        raise UserError(f"Unknown coating '{coating}'. {suggestion(coating, _COATINGS)}")
    given = Conditions(
        length_of(cover), length_of(spacing), length_of(depth), top, HEAD if head else bend, coating, bundle, stress,
        direct_tension, confined, links, bool(settings.lightweight), bool(settings.ductile), share, half_stressed,
        length_of(effective_depth), moment, shear, length_of(lo) or 0.0,
    )  # fmt: skip
    grades = {kind: grade_of(kind, name) for kind in ("concrete", "steel") if (name := getattr(settings, kind))}
    rules = design_code(settings, any(grade.inch for grade in grades.values()))
    if table or out:
        from bbs_check.reports.reckoner import build_reckoner, reckoner_lines

        usual = grade_of("steel", rules.steels[min(1, len(rules.steels) - 1)])
        reckoner = build_reckoner(rules, grades.get("steel", usual), grades.get("concrete"), given)
        if out:
            _write_table(reckoner, out)
        else:
            show_lines(json.dumps(reckoner._asdict()) if as_json else "\n".join(reckoner_lines(reckoner)))
        return
    if not dia or len(grades) < 2:
        raise UserError("calc needs --dia, --concrete and --steel, or else --table.")
    bar = bar_for(rules, dia_of(dia), grades["concrete"], grades["steel"], given)
    answer = calculate(rules, bar, given)
    if as_json:
        head_of = {"code": settings.code, "dia_mm": bar.dia_mm} | {kind: grade.name for kind, grade in grades.items()}
        working = {line.key: {"working": line.working, "clause": line.clause} for line in answer.lines}
        show_lines(
            json.dumps(
                head_of
                | {line.key: round(line.mm, 2) for line in answer.lines}
                | {"working": working, "assumptions": answer.notes},
                indent=1,
            )
        )
        return
    show_lines(
        f"{rules.title}: {rules.units.format('{:D}', bar.dia_mm)} bar, "
        f"{grades['steel'].name} in {grades['concrete'].name}\n"
    )
    for line in answer.lines:
        show_lines(
            f"{line.name}: {rules.units.length(line.mm)} ({line.mm / bar.dia_mm:.1f}φ)  {line.clause}\n    "
            f"{line.working}"
        )
    show_lines("\n".join(["", *answer.notes]).rstrip())
