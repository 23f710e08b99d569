"""The manual as a site: `make docs`.

The pages are plain Markdown, for a git host to show. What only Sphinx would understand is added here.
"""

import re
import sys
from pathlib import Path

from sphinx.application import Sphinx

import wellsat

sys.path.insert(0, str(Path(__file__).parent / "tools"))
from reference import library

project = "wellsat"
release = wellsat.__version__
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon", "sphinx.ext.viewcode"]
html_theme = "furo"
html_title = f"wellsat {release}"
html_show_copyright = False
html_copy_source = False
default_role = "literal"
add_module_names = False
autodoc_typehints = "none"
napoleon_use_rtype = False
myst_heading_anchors = 3


def _navigation(index: str) -> str:
    """A hidden table of contents for each heading of the first page, from the links under it."""
    trees = []
    for part in index.split("\n## ")[1:]:
        caption, pages = part.splitlines()[0], "\n".join(re.findall(r"\]\(([\w/-]+)\.md\)", part))
        trees.append(f"```{{toctree}}\n:hidden:\n:caption: {caption}\n\n{pages}\n```")
    return "\n\n".join([index, *trees])


def _docstrings() -> str:
    """The whole of each docstring, where the page in the repository has its first line."""
    parts = ["# Functions"]
    for module, exported in library().items():
        parts.append(f"## {module}")
        for name, value in exported.items():
            directive = "autoclass:: {}\n   :members:" if isinstance(value, type) else "autofunction:: {}"
            parts.append(f"```{{eval-rst}}\n.. {directive.format(f'{module}.{name}')}\n```")
    return "\n\n".join(parts)


def _extend(_app: Sphinx, page: str, source: list[str]) -> None:
    if page == "index":
        source[0] = _navigation(source[0])
    elif page == "reference/functions":
        source[0] = _docstrings()
    # Pygments knows no CSV, and the repository's other pages are not part of the site.
    outside = re.escape("../" * (page.count("/") + 1))
    source[0] = re.sub(
        rf"\[([^]]*)\]\({outside}[^)]*\.md[^)]*\)", r"\1", source[0].replace("```csv", "```text")
    )


def setup(app: Sphinx) -> None:
    app.connect("source-read", _extend)
