"""The manual leads nowhere that does not exist, and names no setting or function that does not."""

import pkgutil
import re
import tomllib

import pytest
from fields import CHECKOUT
from markdown_it import MarkdownIt

from wellsat.settings.model import Settings

DOCS = CHECKOUT / "docs"
PAGES = sorted([*DOCS.rglob("*.md"), *CHECKOUT.glob("*.md"), *CHECKOUT.glob("data/**/*.md")])


def parsed(page):
    return MarkdownIt().enable("table").parse(page.read_text(encoding="utf-8"))


def links(page):
    inline = [child for token in parsed(page) for child in token.children or ()]
    targets = [token.attrs.get("href") or token.attrs.get("src") for token in inline]
    return [target for target in targets if target and "://" not in target]


def anchors(page):
    """As a git host makes them from the headings."""
    tokens = parsed(page)
    titles = [tokens[at + 1].content for at, token in enumerate(tokens) if token.type == "heading_open"]
    return {re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-") for title in titles}


def test_every_link_leads_to_a_file_and_a_heading():
    broken = []
    for page in PAGES:
        for link in links(page):
            path, _, anchor = link.partition("#")
            target = page.parent / path if path else page
            if not target.exists() or (anchor and anchor not in anchors(target)):
                broken.append(f"{page.relative_to(CHECKOUT)}: {link}")
    assert broken == []


def test_the_first_page_leads_to_every_other():
    listed = {DOCS / link for link in links(DOCS / "index.md")}
    assert set(DOCS.rglob("*.md")) - listed == {DOCS / "index.md"}


def test_pages_that_the_code_names_exist():
    sources = [path for folder in ("src", "benchmarks", "config") for path in (CHECKOUT / folder).rglob("*")]
    texts = [path.read_text(encoding="utf-8") for path in sources if path.suffix in (".py", ".toml", ".yaml")]
    named = {name for text in texts for name in re.findall(r"docs/[\w/-]+\.md", text)}
    assert named
    assert [name for name in named if not (CHECKOUT / name).exists()] == []


def paper_table(column):
    rows = re.findall(r"^\|(.*)\|$", (DOCS / "methods" / "papers.md").read_text(encoding="utf-8"), re.M)
    cells = [row.split("|") for row in rows]
    return [
        code for row in cells if len(row) == 4 for code in re.findall(r"`([\w.]+(?: = .*?)?)`", row[column])
    ]


@pytest.mark.parametrize("name", sorted(set(paper_table(3)) - {"wellsat.petrolib"}))
def test_each_papers_function_exists(name):
    assert callable(pkgutil.resolve_name(f"wellsat.petrolib.{name}"))


@pytest.mark.parametrize("line", paper_table(2))
def test_each_papers_setting_is_accepted(line):
    needed = {"swir": {"labels": "micp"}}
    given = tomllib.loads(line)
    Settings.model_validate({name: needed.get(name, {}) | keys for name, keys in given.items()})
