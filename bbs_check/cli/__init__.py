"""The command line: arguments and exit codes. Each command imports what it needs, so that `--help` is quick."""

import atexit
import codecs
import gc
import io
import os
import sys
from typing import Annotated, Any

import typer

from bbs_check.basics.errors import UserError, keep_quiet, our_fault
from bbs_check.basics.memory import reuse_freed_memory
from bbs_check.cli import calc, check, nightly, reference, serve
from bbs_check.cli.options import say
from bbs_check.cli.paths import at_home
from bbs_check.version import __version__

_SPELT = {
    "φ": " dia",
    "σ": "sigma_",
    "τ": "tau_",
    "ψ": "psi_",
    "λ": "lambda ",
    "α": "alpha_",
    "θ": "theta",
    "√": "sqrt ",
    "×": "x",
    "−": "-",
    "≤": "<=",
    "°": " deg",
    "²": "^2",
    "…": "...",
}

app = typer.Typer(add_completion=False, pretty_exceptions_enable=False, no_args_is_help=True, rich_markup_mode=None)
for command in (serve.serve, check.check, check.read, reference.template, reference.rules, calc.calc, nightly.nightly):
    app.command()(command)


def _version(asked: bool) -> None:
    if asked:
        typer.echo(f"bbs-check {__version__}")
        raise typer.Exit


@app.callback()
def _about(
    version: Annotated[bool, typer.Option("--version", callback=_version, help="Show the version.")] = False,
) -> None:
    """Check bar bending schedules for short anchorages and faulty laps.

    Exit codes: 0 compliant, 1 not compliant, 2 unreadable or a wrong option, 3 incomplete.
    """


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    """A Windows code page has no Greek letters."""
    assert isinstance(error, UnicodeEncodeError)
    return "".join(_SPELT.get(sign, "?") for sign in error.object[error.start : error.end]), error.end


def _usage(wrong_option: Any) -> list[str]:
    wrong_option.show(text := io.StringIO())
    return text.getvalue().rstrip().split("\n")


def _run(arguments: list[str]) -> int:
    """Exit code 1 is a verdict, so no fault may end in it. Given its arguments, Typer expands no wildcards."""
    try:
        return int(app(arguments, prog_name="bbs-check", standalone_mode=False) or 0)
    except UserError as error:
        lines = str(error).split("\n")
    except OSError as error:
        lines = [f"{error.filename or 'bbs-check'}: {error.strerror or error}."]
    except SystemExit as error:  # Typer's answer to a closed pipe
        return 2 if error.code else 0
    except Exception as error:
        lines = _usage(error) if hasattr(error, "format_message") else [f"{our_fault(error)}."]
    for line in lines:
        say(line)
    return 2


def main() -> None:
    codecs.register_error("spell_out", _spell_out)
    # Nothing here multiplies matrices, and each idle thread costs start-up time and address space.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Imports and page layout make millions of objects that stay, and the default collector walks them again and again.
    gc.set_threshold(1_000_000, 20, 20)
    atexit.register(gc.freeze)
    reuse_freed_memory()
    # Pandera imports Hypothesis wherever it is installed, which takes longer than checking a schedule.
    sys.modules.setdefault("hypothesis", None)  # type: ignore[arg-type]
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="spell_out")
    keep_quiet()
    sys.exit(_run([at_home(own) if os.name == "nt" else own for own in sys.argv[1:]]))
