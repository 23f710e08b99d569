"""LAS 2.0 files. The data block is laid out as one array of characters, many times faster than printf."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from wellsat.petrolib.arrays import Floats

NULL = -999.25

# The standard requires these in ~Well, even when empty.
_REQUIRED = {
    "COMP": "Company",
    "FLD": "Field",
    "LOC": "Location",
    "CTRY": "Country",
    "SRVC": "Service company",
    "UWI": "Unique well identifier",
}
_MOST_DEPTH_DECIMALS = 6
_LARGEST_EXACT, _SMALLEST = 1e15, 1e-300
_NOT_IN_MNEMONIC, _NOT_IN_UNIT = re.compile(r"[\s.:]|^[~#]"), re.compile(r"[\s:]")
_SPACE, _MINUS, _POINT, _ZERO = b" -.0"

Characters = NDArray[np.uint8]


@dataclass(frozen=True)
class LasCurve:
    mnemonic: str
    unit: str
    values: Floats
    description: str = ""
    decimals: int = 4


@dataclass(frozen=True)
class LasItem:
    mnemonic: str
    value: str | float
    unit: str = ""
    description: str = ""


def las_bytes(
    well: str,
    curves: Sequence[LasCurve],
    *,
    logged: str = "",
    header: Sequence[LasItem] = (),
    parameters: Sequence[LasItem] = (),
    notes: Sequence[str] = (),
) -> bytes:
    """A LAS 2.0 file whose first curve is the depth. `header` adds to ~Well; `notes` go to ~Other."""
    if not len(curves[0].values) or not np.isfinite(curves[0].values).all():
        raise ValueError("a LAS file needs at least one row, and a depth in every row")
    curves = [_with_exact_step(curves[0]), *curves[1:]]
    lines = [
        "~Version",
        *_items([LasItem("VERS", "2.0", "", "CWLS Log ASCII Standard"), LasItem("WRAP", "NO")]),
        "~Well",
        *_items(_well_items(well, logged, curves[0], header)),
        "~Curve",
        *_items([LasItem(curve.mnemonic, "", curve.unit, curve.description) for curve in curves]),
    ]
    if parameters:
        lines += ["~Parameter", *_items(parameters)]
    if notes:
        lines += ["~Other", *(re.sub(r"^(?=[~#]|$)", "- ", _one_line(note)) for note in notes)]
    text = "\r\n".join([*lines, "~ASCII", ""])
    # Without the mark, readers take other scripts for a Western code page; with it, some fail on plain files.
    return text.encode("ascii" if text.isascii() else "utf-8-sig") + _data_block(curves).data


def _with_exact_step(depth: LasCurve) -> LasCurve:
    """With the further decimals, if a few will do, that make every step the same: 0.1875 ft is 0.05715 m."""
    for decimals in range(depth.decimals, max(depth.decimals, _MOST_DEPTH_DECIMALS) + 1):
        steps = np.diff(np.rint(np.asarray(depth.values, dtype=float) * 10**decimals))
        if not len(steps) or not np.ptp(steps):
            return replace(depth, decimals=decimals)
    return depth


def _well_items(well: str, logged: str, depth: LasCurve, header: Sequence[LasItem]) -> list[LasItem]:
    places = depth.decimals
    written = np.rint(np.asarray(depth.values, dtype=float) * 10**places)
    steps = np.diff(written)
    # The standard marks by STEP = 0 depths that cannot be had by counting from STRT.
    step = steps[0] if len(steps) and not np.ptp(steps) else 0.0
    given = {item.mnemonic for item in header}
    return [
        LasItem("STRT", f"{written[0] / 10**places:.{places}f}", depth.unit, "First depth"),
        LasItem("STOP", f"{written[-1] / 10**places:.{places}f}", depth.unit, "Last depth"),
        LasItem("STEP", f"{step / 10**places:.{places}f}", depth.unit, "Step"),
        LasItem("NULL", NULL, "", "Null value"),
        LasItem("WELL", well, "", "Well"),
        LasItem("DATE", logged, "", "Log date"),
        *header,
        *(LasItem(name, "", "", description) for name, description in _REQUIRED.items() if name not in given),
    ]


def _items(items: Sequence[LasItem]) -> list[str]:
    """The first point, the first space after it and the last colon divide a line, so text must spare them."""
    heads = [
        f"{_NOT_IN_MNEMONIC.sub('_', item.mnemonic)}.{_NOT_IN_UNIT.sub('', item.unit)}" for item in items
    ]
    values = [
        _one_line(item.value) if isinstance(item.value, str) else f"{item.value:.10g}" for item in items
    ]
    head_width, value_width = max(map(len, heads)), min(max(map(len, values)), 30)
    return [
        f" {head:<{head_width}}  {value:<{value_width}} : {_one_line(item.description).replace(':', ',')}"
        for head, value, item in zip(heads, values, items, strict=True)
    ]


def _one_line(text: str) -> str:
    if not text.isprintable():
        text = "".join(letter if letter.isprintable() else " " for letter in text)
    return text.strip()


def _data_block(curves: Sequence[LasCurve]) -> Characters:
    columns = [_column(np.asarray(curve.values, dtype=float), curve.decimals) for curve in curves]
    line_ends = np.frombuffer(b"\r\n", np.uint8)[:, None].repeat(len(curves[0].values), axis=1)
    return np.ascontiguousarray(np.concatenate([*columns, line_ends]).T)


def _column(values: Floats, decimals: int) -> Characters:
    """Right-aligned numbers, one array row per character position."""
    missing = np.flatnonzero(~np.isfinite(values))
    scaled = np.rint(values * 10**decimals)
    scaled[missing] = 0.0
    if max(scaled.max(), -scaled.min()) >= _LARGEST_EXACT:
        return _column_with_exponents(np.where(np.isfinite(values), values, NULL))
    # A true -999.25, such as a TVDSS on high ground, must not read back as missing.
    scaled[scaled == NULL * 10**decimals] += 1
    null = f" {NULL}".encode()
    characters = _fixed_point(scaled, decimals, len(null) if len(missing) else 0)
    if len(missing):
        characters[:, missing] = np.frombuffer(null.rjust(len(characters)), np.uint8)[:, None]
    return characters


def _fixed_point(scaled: Floats, decimals: int, least_width: int) -> Characters:
    size, needs_sign = np.abs(scaled), scaled < 0
    largest = int(size.max())
    digits = max(len(str(largest)), decimals + 1)
    signs = int(needs_sign.any())
    width = max(1 + signs + digits + (decimals > 0), least_width)
    characters = np.full((width, len(scaled)), _SPACE, dtype=np.uint8)
    rest: np.ndarray = size.astype(np.int32).view(np.uint32) if largest < 2**31 else size.astype(np.uint64)
    position = width - 1
    for place in range(digits + signs):
        if decimals and place == decimals:
            characters[position] = _POINT
            position -= 1
        if largest // 10**place < 2**16:  # narrower numbers divide more at a time
            rest = rest.astype(np.uint16, copy=False)
        higher = rest // 10
        characters[position] = rest - higher * 10 + _ZERO
        if place > decimals:
            ended = rest == 0
            characters[position] -= ended.view(np.uint8) * np.uint8(_ZERO - _SPACE)
            if signs:
                characters[position] += (ended & needs_sign).view(np.uint8) * np.uint8(_MINUS - _SPACE)
                needs_sign &= ~ended
        rest = higher
        position -= 1
    return characters


def _column_with_exponents(values: Floats) -> Characters:
    """As "%18.9e" would, but for a last digit."""
    with np.errstate(divide="ignore"):
        exponent = np.where(np.abs(values) < _SMALLEST, 0, np.floor(np.log10(np.abs(values))))
    digits = np.rint(values / 10**exponent * 1e9)
    carried = np.abs(digits) >= 1e10
    digits, exponent = np.where(carried, np.rint(digits / 10), digits), exponent + carried
    places = 2 if np.abs(exponent).max() < 100 else 3
    tail = _fixed_point(np.abs(exponent) + 10**places, 0, 0)  # a leading 1 keeps the zeros
    tail[0], tail[1] = ord("e"), np.where(exponent < 0, _MINUS, ord("+"))
    return np.concatenate([_fixed_point(digits, 9, 16 - places), tail])
