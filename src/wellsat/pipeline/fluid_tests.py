"""A record's well tests beside what each method reads over them."""

from collections.abc import Mapping

from wellsat.petrolib.fluids import METHODS, fluid_names
from wellsat.petrolib.fluids.column import Codes, Column
from wellsat.petrolib.fluids.interpretation import Interpretation
from wellsat.petrolib.fluids.reading import read_fluids
from wellsat.pipeline.parquet import Columns
from wellsat.pipeline.stage import WellInputs
from wellsat.pipeline.well_tests import WellTest, baseline_readings, read_tests, tested_zones

_WHOLE_ZONE = "total_differential"


def tested_table(inputs: WellInputs, tests: list[WellTest], zones: Mapping[str, Interpretation]) -> Columns:
    """Readings are by the logs alone, without overrides. `zone` is empty for a test outside the zones."""
    readings: dict[str, list[tuple[Column, Codes]]] = {method: [] for method in METHODS}
    for zone in tested_zones(inputs, tests):
        own = zones[zone.name]
        for method in {own.method, _WHOLE_ZONE}:
            as_read = method == own.method and not own.reading.overridden.any()
            reading = own.reading if as_read else read_fluids(own.column, own.rules, method)
            readings[method].append((own.column, reading.fluid))
        others = [method for method in METHODS if method not in (own.method, _WHOLE_ZONE)]
        for method, found in baseline_readings(inputs, zone, tests, own.rules, others).items():
            readings[method].append(found)
    names = fluid_names(inputs.settings.field.hydrocarbon)
    read = {
        method: [names[code] for code in read_tests(inputs, tests, readings[method])] for method in METHODS
    }
    return {
        "test": [test.name for test in tests],
        "date": [test.date for test in tests],
        "zone": [test.zone.name if test.zone else "" for test in tests],
        "top_md": [test.top_md for test in tests],
        "base_md": [test.base_md for test in tests],
        "tested": [names[test.fluid] for test in tests],
        "water_cut": [test.water_cut for test in tests],
        "predicted": [
            read[(test.zone or inputs).settings.fluids.method][number] for number, test in enumerate(tests)
        ],
        **read,
    }
