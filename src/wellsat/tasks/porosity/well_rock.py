"""What holds along a whole well, whatever its zones: the state of the hole, temperature, and the rock."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from wellsat.engine.stage import WellInputs, Zone
from wellsat.petrolib import porosity
from wellsat.petrolib.arrays import Floats, Mask, runs
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.lithology import RockLogs, describe_rock
from wellsat.petrolib.lithology.description import RockDescription
from wellsat.petrolib.picking.temperature import USUAL_GRADIENT, geotherm
from wellsat.petrolib.qc.casing import CasingString, cased_hole
from wellsat.petrolib.qc.checks import pad_in_contact
from wellsat.petrolib.water.brine import REFERENCE_TEMPERATURE, arps


@dataclass
class WellRock:
    inputs: WellInputs
    zones: list[Zone]
    gr: Floats

    @cached_property
    def header(self) -> dict[str, Any]:
        return self.inputs.required("qc").facts.get("header", {})

    @cached_property
    def rhob(self) -> Floats:
        """Where there is only a density porosity, the density that it was computed from."""
        rhob = self.inputs.curve("rhob")
        if "dphi" not in self.inputs.arrow_curves:
            return rhob
        stated = self.header.get("dphi_matrix_density") or self.header.get("matrix_density")
        matrix = stated or self.inputs.settings.porosity.matrix_density
        fluid = self.header.get("dphi_fluid_density", 1.0)
        return np.where(np.isnan(rhob), porosity.bulk_density(self.inputs.curve("dphi"), matrix, fluid), rhob)

    def curve(self, name: str) -> Floats:
        """A log, but missing where it was recorded in casing."""
        values = self.rhob if name == "rhob" else self.gr if name == "gr" else self.inputs.curve(name)
        return np.where(self.cased, np.nan, values) if self.cased.any() else values

    @cached_property
    def cased(self) -> Mask:
        if not self.inputs.settings.qc.find_casing:
            return np.zeros(len(self.gr), bool)
        rows = self.inputs.rows("casing")
        strings = [CasingString(row["shoe_md"], row["casing_size"]) for row in rows]
        if not strings and "casing_shoe_md" in self.header:
            strings = [CasingString(self.header["casing_shoe_md"])]
        md, caliper, dt, rt = (self.inputs.curve(name) for name in ("md", "cali", "dt", "rt"))
        return cased_hole(md, caliper, dt, rt, self.rhob, strings)

    def neutron_scale(self, zone: Zone | None) -> str | None:
        """As the settings or the header state it."""
        settings = (zone or self.inputs).settings.porosity
        return settings.neutron_matrix or self.header.get("neutron_matrix")

    @cached_property
    def burial(self) -> Floats:
        run = self.inputs.logging_run
        surface = run.water_depth if run.water_depth is not None else -(run.kb or 0.0)
        return np.maximum(self.inputs.curve("tvdss") - surface, 0)

    @cached_property
    def logs(self) -> RockLogs:
        shift = np.full(len(self.gr), porosity.NEUTRON_SHIFT[self.neutron_scale(None) or "limestone"])
        for zone in self.zones:
            shift[zone.mask] = porosity.NEUTRON_SHIFT[self.neutron_scale(zone) or "limestone"]
        return RockLogs.of(
            self.inputs.curve("md"),
            self.inputs.curve("bad_hole") & ~pad_in_contact(self.rhob, self.inputs.curve("drho")),
            burial=self.burial,
            nphi=self.curve("nphi") + shift,
            **{name: self.curve(name) for name in ("gr", "rhob", "dt", "pef", "rt", "sp")},
        )

    @cached_property
    def rock(self) -> RockDescription:
        return describe_rock(self.logs)

    @cached_property
    def geotherm(self) -> tuple[Floats, bool]:
        """Temperature by the bottom-hole temperature, or else by a usual gradient; and which of the two."""
        run, md = self.inputs.logging_run, self.inputs.curve("md")
        if run.bht is not None:
            bht, bottom = run.bht, run.td or md[-1]
        else:
            bht, bottom = self.header.get("bht", np.nan), self.header.get("bht_md", md[-1])
        burial = np.interp(bottom, md, self.burial) + max(bottom - md[-1], 0)
        if run.bht is not None and run.td_tvd and run.kb is not None:
            burial = run.td_tvd - (0 if run.water_depth is None else run.kb + run.water_depth)
        return geotherm(self.burial, bool(run.water_depth), bht, burial)

    def temperature(self, zone: Zone | None) -> tuple[Floats, str, str]:
        """Along the whole well by a zone's settings, with its source and the grounds for that."""
        settings = (zone or self.inputs).settings.temperature
        if settings.value is not None:
            below = self.inputs.curve("tvdss") - (settings.tvdss or 0.0)
            return settings.value + settings.gradient * below, "given", ""
        logged = self.inputs.curve("temp")
        if np.isfinite(logged[zone.mask] if zone else logged).any():
            return logged, "picked", "the log's temperature curve"
        values, measured = self.geotherm
        if measured:
            return values, "picked", "the bottom-hole temperature"
        return values, "default", f"a usual gradient of {1000 * USUAL_GRADIENT:.0f} degC per km"

    @property
    def rmf(self) -> float:
        """At the reference temperature; NaN unless the header gives it, for water-based mud."""
        if self.header.get("mud") == "oil":
            return np.nan
        rmf, measured_at = (self.header.get(key, np.nan) for key in ("rmf", "rmf_temperature"))
        return float(arps(rmf, measured_at, REFERENCE_TEMPERATURE))

    def findings(self) -> list[Finding]:
        md, action = (
            self.inputs.curve("md"),
            "no pay, and no contact; qc.find_casing = false reads it all the same",
        )
        return [
            Finding("info", "logged inside casing", action, "fluid", top_md=md[start], base_md=md[stop - 1])
            for start, stop in zip(*runs(self.cased), strict=True)
        ]
