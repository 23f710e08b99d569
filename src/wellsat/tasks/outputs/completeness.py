"""Makes a run that interprets nothing a failure, so that no script takes its empty results for an answer."""

from wellsat.engine.parquet import read_arrow
from wellsat.engine.stage import FieldInputs, FieldStage, Output
from wellsat.petrolib.errors import WellsatError


def _require_fluids(inputs: FieldInputs) -> Output:
    for _, path in inputs.so_far.tables.get("layers", ()):
        if set(read_arrow(path)["fluid"].to_pylist()) - {"unknown"}:
            return Output()
    raise WellsatError(
        "Fluids: none determined in any well. The warnings in qc.csv say what each well lacks, "
        "such as a resistivity or porosity curve, or tops that its log reaches."
    )


STAGE = FieldStage(name="interpretation", compute=_require_fluids, reads_run=True)
