"""How a stage is declared. Every runner follows these declarations, and so do the cache keys."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from wellsat.engine.inputs import FieldInputs, Record, WellInputs, Zone
from wellsat.engine.store import Entry, Output
from wellsat.settings.model import Settings

__all__ = [
    "Candidate",
    "Entry",
    "FieldInputs",
    "FieldStage",
    "Output",
    "Record",
    "WellInputs",
    "WellStage",
    "Zone",
]


@dataclass(frozen=True)
class Candidate:
    """What is known of a record without opening its curves, for a field stage to choose its wells by."""

    record: Record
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


@dataclass(frozen=True, kw_only=True)
class WellStage(_Stage):
    compute: Callable[[WellInputs], Output]
    # Name -> float, bool, int or str. Both kinds are columns of the published curves, unless named "_...".
    curves: Mapping[str, type] = field(default_factory=dict)
    optional_curves: Mapping[str, type] = field(default_factory=dict)
    reads_logs: bool = False
    essential: bool = True  # False for an export, whose failure need not cost the well its numbers

    def check(self, output: Output, inputs: WellInputs) -> None:
        missing = self.curves.keys() - output.curves.keys()
        undeclared = output.curves.keys() - self.curves.keys() - self.optional_curves.keys()
        if missing or undeclared:
            raise TypeError(f"curves missing: {sorted(missing)}; undeclared: {sorted(undeclared)}")
        if output.curves and not self.reads_logs:
            samples = inputs.required("qc").facts["samples"]
            if wrong := [name for name, values in output.curves.items() if len(values) != samples]:
                raise TypeError(f"curves of another length than the log: {wrong}")


@dataclass(frozen=True, kw_only=True)
class FieldStage(_Stage):
    compute: Callable[[FieldInputs], Output]
    # The records it reads. A change to any of them recomputes the stage, so choose few.
    learns_from: Callable[[Candidate], bool] = lambda candidate: False
    reads_run: bool = False  # fills `inputs.run`, and makes the stage depend on all of it
