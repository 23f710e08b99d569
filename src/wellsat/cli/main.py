"""The `wellsat` command."""

import gc
import io
import sys
from typing import Annotated

import typer

from wellsat import __version__
from wellsat.cli.calibrate import calibrate
from wellsat.cli.clean import clean
from wellsat.cli.demo import demo
from wellsat.cli.diff import diff
from wellsat.cli.init import init
from wellsat.cli.inspect import inspect
from wellsat.cli.plot import plot
from wellsat.cli.process import prepare_process
from wellsat.cli.report import report
from wellsat.cli.run import run
from wellsat.cli.schedule import schedule
from wellsat.cli.ui import ui
from wellsat.flows.signals import prompt_exit
from wellsat.petrolib.errors import WellsatError

app = typer.Typer(
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for _command in (demo, init, inspect, run, calibrate, report, plot, schedule, ui, diff, clean):
    app.command()(_command)


def _show_version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"wellsat {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", help="Show the version.", callback=_show_version, is_eager=True)
    ] = False,
) -> None:
    """Water saturation, fluid layers and oil-water contacts from a field's well logs and core.

    Try `wellsat demo`; then `wellsat init FOLDER` and `wellsat run` on your own logs.
    """


@prompt_exit()
def main() -> None:
    prepare_process()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a well's name may not fit the console's code page
    try:
        app(prog_name="wellsat")
    except WellsatError as error:
        typer.echo(f"Error: {error}", err=True)
        sys.exit(error.exit_status)
    finally:
        gc.freeze()  # a last search for garbage would only delay the exit
