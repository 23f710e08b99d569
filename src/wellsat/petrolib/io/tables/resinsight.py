"""ResInsight's well paths: a line that names each well, rows of X, Y, TVDMSL and MD, and -999 at the end."""

import re

import numpy as np
import pyarrow as pa

from wellsat.petrolib.io.tables.rows import NUMBER_LIKE, ROW_TYPE, Rows

_NAME = re.compile(r"(?:WELLNAME\s*:?|name)\s+['\"]?(.+?)['\"]?", re.IGNORECASE)
_COLUMNS = ["X", "Y", "TVDMSL", "MD"]
_END = re.compile(r"-999(\.0*)?")


def resinsight_rows(lines: list[str]) -> Rows | None:
    """As one table with a column of wells; None if the text is in any other layout."""
    stations: list[tuple[int, list[str]]] = []
    titles, headers, well = [], None, ""
    for number, line in enumerate(map(str.strip, lines), 1):
        words = line.lstrip("#-").split() if line.startswith(("#", "--")) else line.split()
        if not words or _END.fullmatch(line):
            continue
        if line.startswith(("#", "--")) or re.match(r"RKB\b", line):
            if len(words) == len(_COLUMNS) and words[0].upper() in ("X", "Y", "MD"):
                # Its vertical depth is from sea level, whatever the heading calls it.
                headers = ["TVDMSL" if word.upper() == "TVD" else word for word in words]
            elif not stations:
                titles.append((number, [line.lstrip("-")]))
        elif well and len(words) == len(_COLUMNS) and all(map(NUMBER_LIKE.fullmatch, words)):
            stations.append((number, [well, *words]))
        elif found := _NAME.fullmatch(line):
            well = found[1]
        else:
            return None
    if not stations:
        return None
    if len({row[0] for _, row in stations}) > 1:
        titles = [(number, row) for number, row in titles if not row[0].startswith("RKB")]
    numbers, cells = zip(
        *titles, (stations[0][0] - 1, ["Well", *(headers or _COLUMNS)]), *stations, strict=True
    )
    return Rows(pa.array(cells, ROW_TYPE), np.array(numbers))
