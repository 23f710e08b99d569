"""How a stage is declared. Every runner follows these declarations, and so do the cache keys."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import pyarrow as pa

from wellsat.engine.inputs import FieldInputs, LoggingRun, RunKind, WellInputs, Zone
from wellsat.engine.store import PUBLISHED, Entry, Output
from wellsat.petrolib.quantities import quantity
from wellsat.settings.model import Settings

__all__ = [
    "EVERY_RUN",
    "Candidate",
    "Entry",
    "FieldInputs",
    "FieldStage",
    "LoggingRun",
    "Output",
    "WellInputs",
    "WellStage",
    "Zone",
]

EVERY_RUN: tuple[RunKind, ...] = ("first", "repeat", "cased")


@dataclass(frozen=True)
class Candidate:
    """What is known of a logging run without opening its curves, for a field stage to choose its wells by."""

    logging_run: LoggingRun
    settings: Sequence[Settings]  # the well's, then those of zones that have their own
    field_settings: Sequence[Settings]  # every form in use anywhere in the field
    tables: frozenset[str]  # the kinds of table that have rows for this well
    entries: Mapping[str, Entry]  # its stages so far; their facts cost nothing to read


@dataclass(frozen=True, kw_only=True)
class _Stage:
    name: str
    needs: tuple[str, ...] = ()  # earlier stages
    settings: tuple[str, ...] = ()  # "section" or "section.key"
    tables: tuple[str, ...] = ()  # kinds of input table
    # The stage runs if this holds for the settings of any zone or well in its scope, given the kinds of
    # table that the field has.
    when: Callable[[Settings, frozenset[str]], bool] = lambda settings, tables: True
    # The kinds of logging run that a well stage works on, or a field stage may learn from.
    runs: tuple[RunKind, ...] = ("first", "repeat")

    def takes(self, logging_run: LoggingRun) -> bool:
        return logging_run.kind in self.runs

    def check(self, output: Output, inputs: Any) -> None:
        """An undeclared column would be published in a unit that nobody chose."""
        for name, table in output.tables.items():
            if name.startswith(PUBLISHED):
                for column in table.column_names if isinstance(table, pa.Table) else table:
                    quantity(str(column))


@dataclass(frozen=True, kw_only=True)
class WellStage(_Stage):
    compute: Callable[[WellInputs], Output]
    # Both kinds are columns of the published curves, declared in `petrolib.quantities`, unless named "_...".
    curves: tuple[str, ...] = ()
    optional_curves: tuple[str, ...] = ()
    # Stages of the well's earlier logging runs, which `inputs.earlier_runs` then holds. It may name itself.
    needs_earlier: tuple[str, ...] = ()
    reads_logs: bool = False
    essential: bool = True  # False for an export, whose failure need not cost the well its numbers

    def check(self, output: Output, inputs: WellInputs) -> None:
        super().check(output, inputs)
        missing = set(self.curves) - output.curves.keys()
        undeclared = output.curves.keys() - {*self.curves, *self.optional_curves}
        if missing or undeclared:
            raise TypeError(f"curves missing: {sorted(missing)}; undeclared: {sorted(undeclared)}")
        if output.curves and not self.reads_logs:
            samples = inputs.required("qc").facts["samples"]
            if wrong := [name for name, values in output.curves.items() if len(values) != samples]:
                raise TypeError(f"curves of another length than the log: {wrong}")


@dataclass(frozen=True, kw_only=True)
class FieldStage(_Stage):
    compute: Callable[[FieldInputs], Output]
    # The logging runs it reads. A change to any of them recomputes the stage, so choose few.
    learns_from: Callable[[Candidate], bool] = lambda candidate: False
    reads_run: bool = False  # fills `inputs.so_far`, and makes the stage depend on all of it
