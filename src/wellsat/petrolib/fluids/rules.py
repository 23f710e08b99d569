"""The numbers by which a column is read."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Rules:
    """Lengths are in metres. Each is described under its key of [fluids], in docs/reference/settings.md."""

    oil_below: float = 0.25
    water_above: float = 0.70
    steady_error: float = 0.15
    change_cost: float = 0.3
    seal_thickness: float = 2.0
    streak_thickness: float = 3.0
    contact_gap: float = 0.5
    trust_bad_hole: bool = False
    pay_sw: float | None = None
    crossplot_oil: float = 0.10
    crossplot_water: float = 0.75
    derivative_ratio: float = 2.0
    invasion_ratio: float = 1.5
    m_error: float = 0.2
    thinnest_bed: float = 0.0
