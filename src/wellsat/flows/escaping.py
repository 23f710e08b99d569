"""Users' names and messages, made safe for Prefect's keys and for markdown."""

import hashlib
import re
from collections.abc import Iterable, Sequence

_MOST_ROWS = 500
_ASCII_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")


def slug(name: str) -> str:
    """In the letters that Prefect allows in a key. Names in other scripts are told apart by a hash."""
    words = re.findall(r"[a-z0-9]+", name.lower())
    if not words or not name.isascii():
        words.append(hashlib.sha256(name.encode()).hexdigest()[:8])
    return "-".join(words)[-100:].lstrip("-")


def as_text(value: object) -> str:
    """Markdown that shows exactly this, whatever it holds."""
    return _ASCII_PUNCTUATION.sub(lambda mark: f"\\{mark[0]}", " ".join(str(value).split()))


def markdown_table(headings: Sequence[str], rows: Sequence[Sequence[object]], source: str) -> str:
    def line(cells: Iterable[str]) -> str:
        return f"| {' | '.join(cells)} |"

    lines = [
        line(headings),
        line("---" for _ in headings),
        *(line(map(as_text, row)) for row in rows[:_MOST_ROWS]),
    ]
    if len(rows) > _MOST_ROWS:
        lines.append(f"\n{len(rows) - _MOST_ROWS} more rows are in {source}.")
    return "\n".join(lines)
