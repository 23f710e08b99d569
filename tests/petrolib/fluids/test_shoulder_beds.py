import numpy as np

from wellsat.petrolib.fluids import build_column, interpret


def pay_at_the_top_of_a_wet_sand(thickness):
    """A resistive bed above makes the top of the sand read as oil."""
    md = np.arange(0.05, 20, 0.1)
    curves = {"phi": 0 * md + 0.2, "swir": 0 * md + 0.2, "sw": np.where(md < 5 + thickness, 0.2, 1)}
    zone = interpret(build_column(md, md, curves, net=md > 5, tight=md < 5))
    return zone.column.length[zone.pay].sum()


def test_the_shoulder_of_a_resistive_bed_is_no_pay():
    assert pay_at_the_top_of_a_wet_sand(0.6) == 0
    assert pay_at_the_top_of_a_wet_sand(3.0) > 2.9
