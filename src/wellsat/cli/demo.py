"""`wellsat demo`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from wellsat.cli.run import Dask, NoServer, Workers, run


class DemoRock(StrEnum):
    CARBONATE = "carbonate"
    SHALY_SAND = "shaly-sand"
    LOW_CONTRAST = "low-contrast"
    TIGHT_GAS = "tight-gas"
    LOW_RESISTIVITY = "low-resistivity"


def demo(
    out: Annotated[Path, typer.Option(metavar="DIR", help="Gets field/ and results/.")] = Path(
        "wellsat-demo"
    ),
    wells: Annotated[int, typer.Option(min=1, max=10_000, help="How many wells.")] = 22,
    seed: Annotated[int, typer.Option(min=0, help="The same seed gives the same field.")] = 0,
    rock: Annotated[
        DemoRock, typer.Option(case_sensitive=False, help="The kind of reservoir.")
    ] = DemoRock.CARBONATE,
    no_server: NoServer = False,
    workers: Workers = None,
    dask: Dask = None,
) -> None:
    """Write a synthetic field and interpret it."""
    from wellsat.project.demo import place_demo_field

    field_file = place_demo_field(out / "field", wells=wells, seed=seed, rock=rock.value)
    typer.echo(f"Synthetic {rock.value} field: {field_file}")
    run(field_file, out / "results", no_server, workers, dask)
