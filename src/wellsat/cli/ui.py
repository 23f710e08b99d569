"""`wellsat ui`."""

import os
import sys
import webbrowser
from typing import Annotated

import typer


def ui(
    port: Annotated[int | None, typer.Option(min=1, max=65535, help="[default: the last one used]")] = None,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Only print the address.")] = False,
) -> None:
    """Open the Prefect UI, with earlier runs. It stays up, and serves their retries, until Ctrl-C."""
    from wellsat.flows.ui import show_ui

    def browse(url: str) -> None:
        if not no_browser and _has_screen():
            webbrowser.open(url)

    show_ui(port, typer.echo, browse)


def _has_screen() -> bool:
    """Without one, Python would start a text browser in the terminal."""
    desktop = sys.platform != "linux" or "DISPLAY" in os.environ or "WAYLAND_DISPLAY" in os.environ
    return desktop and sys.stdout.isatty()
