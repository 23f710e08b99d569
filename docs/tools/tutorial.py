"""Follows docs/tutorial.md as a reader would. Run it to retake the tutorial's pictures."""

import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

DOCS = Path(__file__).parents[1]


def follow(folder: Path) -> Iterator[tuple[str, str]]:
    """Runs each command in `folder`, and gives it with what it printed.

    A TOML block is saved under the name in its first line.
    """
    page = (DOCS / "tutorial.md").read_text(encoding="utf-8")
    for language, block in re.findall(r"^```(sh|toml)\n(.*?)^```", page, re.S | re.M):
        if language == "toml":
            (folder / block.splitlines()[0].removeprefix("# ")).write_text(block, encoding="utf-8")
            continue
        for line in block.splitlines():
            words = [sys.executable, "-m", *shlex.split(line, comments=True)]
            done = subprocess.run(words, cwd=folder, capture_output=True, encoding="utf-8", check=False)
            if done.returncode:
                raise RuntimeError(f"`{line}` ended with status {done.returncode}:\n{done.stderr}")
            yield line, done.stdout


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        for command, printed in follow(Path(scratch)):
            print(f"$ {command}\n{printed}")
        for picture in Path(scratch).glob("*.png"):
            shutil.copy(picture, DOCS / "images" / f"tutorial-{picture.name}")
