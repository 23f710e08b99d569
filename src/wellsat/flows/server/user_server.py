"""The user's own Prefect server, if they have one."""

import os
import subprocess
import sys
from ipaddress import ip_address
from pathlib import Path
from urllib.parse import urlsplit

from wellsat.flows.server.home import ServerError

ANSWER_SECONDS = 10
_ASK_PREFECT = "from prefect.settings import get_current_settings as get; print(get().api.url or '')"


def configured_api_url() -> str | None:
    """The server named by PREFECT_API_URL, a profile or any other of Prefect's settings files."""
    if url := os.environ.get("PREFECT_API_URL", "").strip():
        return url
    if not _has_prefect_settings():
        return None
    # Prefect fixes its settings on import, and ours depend on the answer: so it is asked in another process.
    asked = subprocess.run(
        [sys.executable, "-P", "-c", _ASK_PREFECT], capture_output=True, text=True, check=False
    )
    if asked.returncode != 0:
        cause = asked.stderr.strip().rpartition("\n")[2]
        raise ServerError(
            f"Prefect cannot read your Prefect settings: {cause}. "
            "Check them with `prefect config view`, or run with --no-server."
        )
    return asked.stdout.strip().rpartition("\n")[2] or None


def _has_prefect_settings() -> bool:
    home = Path(os.environ.get("PREFECT_HOME") or "~/.prefect").expanduser()
    return (
        "PREFECT_PROFILES_PATH" in os.environ
        or (home / "profiles.toml").is_file()
        or Path("prefect.toml").is_file()
        or _mentions(Path(".env"), b"prefect_")
        or _mentions(Path("pyproject.toml"), b"tool.prefect")
    )


def _mentions(path: Path, word: bytes) -> bool:
    try:
        return word in path.read_bytes().lower()
    except OSError:
        return False


def is_loopback(url: str) -> bool:
    try:
        host = urlsplit(url).hostname or ""
        return host == "localhost" or ip_address(host).is_loopback
    except ValueError:
        return False


def without_password(url: str) -> str:
    scheme, separator, rest = url.partition("://")
    return scheme + separator + rest.rpartition("@")[2] if separator else url.rpartition("@")[2]


def require_answer(url: str) -> None:
    """Fail at once, and in words; Prefect itself would retry for minutes and end in a traceback."""
    import httpx
    from prefect.client.orchestration import get_client
    from prefect.settings import PREFECT_CLIENT_MAX_RETRIES, temporary_settings

    try:
        if urlsplit(url).scheme not in ("http", "https"):
            raise ValueError("it does not start with http:// or https://")
        with (
            temporary_settings({PREFECT_CLIENT_MAX_RETRIES: 0}),
            get_client(sync_client=True, httpx_settings={"timeout": ANSWER_SECONDS}) as client,
        ):
            client.read_flow_runs(limit=1)
    except httpx.HTTPStatusError as error:
        status = error.response.status_code
        hint = (
            "check PREFECT_API_KEY or PREFECT_API_AUTH_STRING"
            if status in (401, 403)
            else "does it end in /api?"
        )
        raise _unusable(url, f"HTTP {status}; {hint}") from error
    except ImportError as error:
        raise _unusable(url, 'your SOCKS proxy needs `pip install "httpx[socks]" python-socks`') from error
    except httpx.TimeoutException as error:
        raise _unusable(url, f"nothing within {ANSWER_SECONDS} s") from error
    except (httpx.HTTPError, httpx.InvalidURL, ValueError, RuntimeError) as error:
        raise _unusable(url, str(error).partition("\n")[0]) from error


def _unusable(url: str, cause: str) -> ServerError:
    return ServerError(
        f"The Prefect server at {without_password(url)} does not answer ({cause}). It is named by "
        "PREFECT_API_URL or your Prefect profile. Start it, or remove that setting so that wellsat starts "
        "its own, or run with --no-server."
    )
