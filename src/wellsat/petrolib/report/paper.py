"""Matplotlib set up for printed figures: no global state, no mathtext, and fonts for any well name."""

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from wellsat.petrolib.report.style import INK

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# Matplotlib's own DejaVu Sans has no Chinese, Japanese or Korean; the first of these that is installed does.
_WIDE_FONTS = (
    "Noto Sans CJK SC",
    "Noto Sans CJK JP",
    "Microsoft YaHei",
    "PingFang SC",
    "Hiragino Sans GB",
    "Arial Unicode MS",
    "WenQuanYi Zen Hei",
)


@contextmanager
def house_style(font_size: float) -> Iterator[None]:
    from matplotlib import font_manager, style

    installed = {font.name for font in font_manager.fontManager.ttflist}
    settings: dict[str, Any] = {
        "font.family": ["DejaVu Sans", *[name for name in _WIDE_FONTS if name in installed][:1]],
        "font.size": font_size,
        "text.color": INK,
        "text.parse_math": False,
        "axes.formatter.useoffset": False,
        "agg.path.chunksize": 10_000,
    }
    with style.context(["default", settings]), warnings.catch_warnings():
        warnings.filterwarnings("once", "Glyph .* missing from font")
        yield


def png_bytes(figure: "Figure", dpi: int) -> bytes:
    image = io.BytesIO()
    figure.savefig(image, format="png", dpi=dpi)
    return image.getvalue()
