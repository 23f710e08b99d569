"""One row of qc.csv: what is wrong, where, how serious it is, and what was done about it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal

Severity = Literal["info", "warning", "error"]

_ZONE = re.compile(r"^zone [^:]*:")
_PARTICULARS = re.compile(rf"{_ZONE.pattern}|\([^)]*\)|, in \d+ places|[,;:]|\.(?!\w)")
_MOST_QUOTED = 3
_LONGEST_QUOTE = 240  # characters


@dataclass(frozen=True)
class Finding:
    """Depths go in `top_md` and `base_md`, in metres, so that results can give them in the field's unit."""

    severity: Severity
    message: str
    action: str
    curve: str = ""
    file: str = ""
    well: str = ""
    top_md: float | None = None
    base_md: float | None = None


def with_repeats_merged(findings: Sequence[Finding]) -> list[Finding]:
    """One well's findings, with a single warning for each kind of fault. The repeats stay, as `info`.

    >>> gaps = [Finding("warning", f"gap ({count} samples)", "left missing", "gr") for count in (9, 30, 4, 7)]
    >>> [(finding.severity, finding.message) for finding in with_repeats_merged(gaps)][:2]
    [('warning', 'gap (9 samples); and 3 more like it, listed as info'), ('info', 'gap (9 samples)')]
    """
    kinds: dict[tuple[str, ...], list[Finding]] = {}
    for finding in findings:
        if finding.severity == "warning":
            kinds.setdefault(_subject(finding), []).append(finding)
    # What concerns the whole field is seldom said twice, so a few such warnings are each worth their row.
    repeated = {
        kind: alike for kind, alike in kinds.items() if len(alike) > (1 if alike[0].well else _MOST_QUOTED)
    }
    merged = []
    for finding in findings:
        alike = finding.severity == "warning" and repeated.get(_subject(finding))
        if alike and finding is alike[0]:
            merged.append(_one_for_all(alike))
        merged.append(replace(finding, severity="info") if alike else finding)
    return merged


@lru_cache(maxsize=4096)
def kind_of(message: str, curve: str = "") -> tuple[str, ...]:
    """The words that stay when the zone, the curve, and all names and numbers are taken away.

    >>> kind_of("zone Upper sand: no nphi log, in 3 places (41 samples)", "nphi")
    ('no', 'log')
    """
    words = _PARTICULARS.sub(" ", message).split()
    return tuple(word for word in words if word.islower() and word.isalpha() and word != curve) or (message,)


def _subject(finding: Finding) -> tuple[str, ...]:
    """In "fluid type undetermined: bad hole", what follows the colon is only the cause."""
    head = kind_of(_ZONE.sub("", finding.message).partition(": ")[0], finding.curve)
    return head if len(head) > 1 and finding.well else kind_of(finding.message, finding.curve)


def _one_for_all(alike: list[Finding]) -> Finding:
    """It quotes the longest of each cause, and spans the depths of all."""
    alike = sorted(
        alike, key=lambda finding: (finding.top_md or 0) - (finding.base_md or finding.top_md or 0)
    )
    messages = list(dict.fromkeys(finding.message.rstrip(".") for finding in alike))
    if len(messages) > _MOST_QUOTED or len("".join(messages)) > _LONGEST_QUOTE or len(messages) < len(alike):
        causes = {kind_of(each.message, each.curve): each.message.rstrip(".") for each in reversed(alike)}
        messages = [message for message in messages if message in causes.values()][:_MOST_QUOTED]
        messages += [f"and {len(alike) - len(messages)} more like it, listed as info"] * (
            len(alike) > len(messages)
        )
    depths = [md for finding in alike for md in (finding.top_md, finding.base_md) if md is not None]
    return replace(
        alike[0],
        message="; ".join(messages),
        action=max((finding.action for finding in alike), key=len),
        curve=", ".join(dict.fromkeys(finding.curve for finding in alike if finding.curve)),
        file="; ".join(dict.fromkeys(finding.file for finding in alike if finding.file)),
        top_md=min(depths, default=None),
        base_md=max(depths, default=None),
    )
