"""The log as a PDF or PNG at a true depth scale."""

import io
import math
from typing import NamedTuple

from wellsat.petrolib.arrays import METRES_PER
from wellsat.petrolib.errors import WellsatError
from wellsat.petrolib.report.log.model import Log
from wellsat.petrolib.report.log.sheet import MARGIN, MM_PER_INCH, Printout, draw_sheet, header_height
from wellsat.petrolib.report.paper import house_style, png_bytes


class Paper(NamedTuple):
    width: float  # mm
    height: float
    cut_to_length: bool = False


PAPERS = {
    "roll": Paper(297, 5000, cut_to_length=True),  # PDF readers stop at 5080 mm
    "a3": Paper(297, 420),
    "a4": Paper(297, 210),
    "letter": Paper(279.4, 215.9),
}
PNG_DPI = 200
_MOST_PIXELS = 32_000  # of height; many viewers open nothing taller
_MOST_SHEETS = 500


def depth_range(log: Log, top: float | None, base: float | None) -> tuple[float, float]:
    """What was asked for, as far as the log goes. An end that is not given is that of the zones."""
    first, last = float(log.samples["md"].min()), float(log.samples["md"].max())
    above, below = log.interpreted
    start = top if top is not None else above if base is None or base > above else first
    stop = base if base is not None else below if start < below else last
    if not max(start, first) < min(stop, last):
        raise WellsatError(
            f"There is nothing to draw from {start:g} down to {stop:g}. "
            f"The log of {log.title} runs from {first:.1f} to {last:.1f} {log.depth_unit} MD."
        )
    return max(start, first), min(stop, last)


def log_pdf(log: Log, top: float, base: float, scale: int, paper: str = "roll") -> bytes:
    """The log between two measured depths at 1:`scale`, on as many sheets as that takes."""
    from matplotlib.backends.backend_pdf import PdfPages

    document = io.BytesIO()
    sheets = _sheets(log, top, base, scale, PAPERS[paper])
    with house_style(6), PdfPages(document, metadata={"Title": log.title, "CreationDate": None}) as pages:
        for sheet in sheets:
            pages.savefig(draw_sheet(log, sheet))
    return document.getvalue()


def log_png(log: Log, top: float, base: float, scale: int, dpi: int = PNG_DPI) -> bytes:
    """The same as one image, which is to scale when printed at the resolution that it records."""
    longest = PAPERS["roll"]._replace(height=_MOST_PIXELS / dpi * MM_PER_INCH)
    sheet, *more = _sheets(log, top, base, scale, longest)
    if more:
        raise WellsatError(
            f"{base - top:.0f} {log.depth_unit} of log at 1:{scale} is too long for one image. "
            "Write a PDF, or choose a smaller scale or a shorter interval."
        )
    with house_style(6):
        return png_bytes(draw_sheet(log, sheet), dpi)


def _sheets(log: Log, top: float, base: float, scale: int, paper: Paper) -> list[Printout]:
    mm_per_unit = 1000 * METRES_PER[log.depth_unit] / scale
    frame = header_height(log) + MARGIN
    per_sheet = (paper.height - frame) / mm_per_unit
    count = math.ceil((base - top) / per_sheet)
    if count > _MOST_SHEETS:
        raise WellsatError(
            f"This log would fill {count} sheets. Choose a smaller scale or a shorter interval."
        )
    sheets = []
    for index in range(count):
        first, last = top + index * per_sheet, min(top + (index + 1) * per_sheet, base)
        height = frame + (last - first) * mm_per_unit if paper.cut_to_length else paper.height
        caption = f"Scale 1:{scale} in measured depth, {first:.1f} to {last:.1f} {log.depth_unit}"
        numbered = f"{caption}, sheet {index + 1} of {count}" if count > 1 else caption
        sheets.append(Printout(paper.width, height, first, last, mm_per_unit, numbered))
    return sheets
