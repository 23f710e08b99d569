"""Well names: matching them across spellings, and making file names of them."""

import hashlib
import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from functools import lru_cache

from wellsat.petrolib.errors import WellsatError

_WORD = re.compile(r"\d+|[^\W\d_]+")
# A country code counts only before a quadrant and block: "NL-1" and "UK-1" are two wells.
_PREFIX = re.compile(
    r"^(?:(?:no|uk|gb|dk|nl|de|ie)[\W_]+(?=\d+[\W_]+\d+[a-z]?[\W_]+\w)|well(?:bore)?[\s:#]+)"
)
_BLOCK = re.compile(r"^\d+-\d+-(?=[^\W\d]+-\d)")
_NUMBER_SIGN = re.compile(r"(?<=\w)[\s,_]+(?:well\s+)?(?:no|nr|number)[\s._]*(?=\d+\w?(?:-\d+\w?)?$)")
_API_DIGITS = (10, 12, 14)

# Names whose stem can be turned back into the name, and so needs no hash.
_PLAIN = re.compile(r"[A-Z0-9]+(-[A-Z0-9]+)*|([A-Z][A-Z0-9]*|[0-9]+/[0-9][A-Z0-9]*)([- ][A-Z0-9]+)*")
_WINDOWS_DEVICE = re.compile(r"CON|PRN|AUX|NUL|COM\d|LPT\d")
_MAX_STEM = 60


class AmbiguousName(WellsatError):
    """A spelling that fits more than one well."""

    def __init__(self, name: str, candidates: list[str]) -> None:
        super().__init__(name, candidates)
        self.name = name
        self.candidates = candidates

    def __str__(self) -> str:
        wells = " or ".join(repr(well) for well in self.candidates)
        return f"The name {self.name!r} could be {wells}. Spell it exactly as the well is spelt."


@lru_cache(maxsize=65_536)
def name_key(name: str) -> str:
    """What the spellings of one name share: not case, punctuation, leading zeros or a country code.

    >>> name_key("NO 15/9-F-01 C"), name_key("15_9-f-1c")
    ('15-9-f-1-c', '15-9-f-1-c')
    """
    text = _NUMBER_SIGN.sub(" ", _PREFIX.sub("", _folded(name)))
    words = _WORD.findall(text)
    if (digits := "".join(words)).isdecimal() and len(digits) in _API_DIGITS:
        words = [digits]
    key = "-".join((word.lstrip("0") or "0") if word.isdecimal() else word for word in words)
    return re.sub(r"(?<=[^\d-])-(?=[^\d-])", "", key) or text


class NameMatcher:
    """Finds the known well that a spelling means. The closest kind of likeness decides.

    >>> wells = NameMatcher(["15/9-F-1 C", "15/9-19 A"])
    >>> wells.match("15_9-F-1_C"), wells.match("F-1C"), wells.match("15/9-19")
    ('15/9-F-1 C', '15/9-F-1 C', None)
    """

    def __init__(self, known_names: Iterable[str]) -> None:
        names = list(dict.fromkeys(known_names))
        self._steps = [(asked, _index(names, kept)) for asked, kept in LIKENESSES]

    def match(self, name: str) -> str | None:
        """The known spelling, or None. Raises AmbiguousName where two wells fit equally."""
        for key, index in self._steps:
            if found := index.get(key(name)):
                if len(found) > 1:
                    raise AmbiguousName(name, found)
                return found[0]
        return None


def file_stem(text: str) -> str:
    """A file name that is safe on every system, and that no other text gets, even where case is ignored.

    >>> file_stem("15/9-F-1 C"), file_stem("HW-3"), file_stem("../a b")
    ('15_9-F-1_C', 'HW-3', 'a_b--2c2c791a')
    """
    if len(text) <= _MAX_STEM and _PLAIN.fullmatch(text) and not _WINDOWS_DEVICE.fullmatch(text):
        return re.sub(r"[/ ]", "_", text)
    readable = re.sub(r"[^\w-]+", "_", unicodedata.normalize("NFKC", text))[: _MAX_STEM // 2].strip("_-")
    digest = hashlib.sha256(text.encode(errors="surrogatepass")).hexdigest()
    return f"{readable or 'well'}--{digest[:8]}"


def _folded(name: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


def _without_block(name: str) -> str:
    return _BLOCK.sub("", name_key(name))


# From the closest to the loosest: the key of the name that is asked for, and that of the name that is known.
LIKENESSES: tuple[tuple[Callable[[str], str], Callable[[str], str]], ...] = (
    (str, str),
    (_folded, _folded),
    (name_key, name_key),
    (name_key, _without_block),
)


def near_spellings(written: Iterable[str], wells: Iterable[str]) -> dict[str, str]:
    """The names that are probably a well's, mistyped or without its number 1. This is only a guess.

    A changed letter is no slip: Alder 1 and Elder 1 are two wells.

    >>> near_spellings(["Kestrrel_2", "Kestrel 1", "Tern_East"], ["Kestrel 2", "Tern East 1"])
    {'Kestrrel_2': 'Kestrel 2', 'Tern_East': 'Tern East 1'}
    """
    keys = {well: name_key(well) for well in wells}
    pairs = [
        (name, well)
        for name in written
        for well, key in keys.items()
        if _is_slip(key, name_key(name)) or _is_slip(name_key(name), key)
    ]
    uses = Counter(each for pair in pairs for each in pair)
    return {name: well for name, well in pairs if uses[name] == uses[well] == 1}


def _is_slip(longer: str, other: str) -> bool:
    if longer == f"{other}-1":
        return other.isalpha()
    if longer == other or len(longer) - len(other) not in (0, 1):
        return False
    inside_words = [found.start() for found in re.finditer(r"(?<=[^\W\d]{2})(?=[^\W\d]{2})", longer)]
    return len(inside_words) > 2 and any(
        other
        in (longer[:at] + longer[at + 1 :], longer[:at] + longer[at + 1] + longer[at] + longer[at + 2 :])
        for at in inside_words
    )


def _index(names: list[str], key: Callable[[str], str]) -> dict[str, list[str]]:
    index = defaultdict(list)
    for name in names:
        index[key(name)].append(name)
    return index
