"""Settings may differ by zone and well. Each distinct recipe among them gets one model."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import Generic, TypeVar

from wellsat.engine.stage import FieldInputs, WellInputs
from wellsat.engine.store import digest
from wellsat.petrolib.errors import FitError
from wellsat.settings.model import Settings

R = TypeVar("R", bound=Hashable)
T = TypeVar("T")


def key_of(recipe: Hashable) -> str:
    return digest(recipe)[:12]


@dataclass(frozen=True)
class Recipes(Generic[R]):
    """`of` gives the recipe that a set of settings asks for, or None."""

    inputs: FieldInputs
    of: Callable[[Settings], R | None]

    def in_use(self) -> list[R]:
        recipes = (self.of(settings) for settings in self.inputs.variants())
        return list(dict.fromkeys(recipe for recipe in recipes if recipe is not None))

    def teaches(self, recipe: R, well: WellInputs, zone: str) -> bool:
        """A model learns from the zones that it serves, in every well: also in one that has its own settings.

        A recipe that only the wells table sets learns from all zones.
        """
        if recipe in (self.of(well.zone_settings(zone)), self.of(self.inputs.zone_settings(zone))):
            return True
        names = self.inputs.zoned_settings.variants()
        return all(self.of(self.inputs.zone_settings(name)) != recipe for name in names)

    def fit_each(self, fit: Callable[[R], T], failure: str) -> tuple[dict[R, T], dict[str, str]]:
        """The fits, and the reasons for those refused, by key. Raises FitError if all are refused.

        `failure` is a message with a place for the reason.
        """
        fitted, refused = {}, {}
        for recipe in self.in_use():
            try:
                fitted[recipe] = fit(recipe)
            except FitError as error:
                refused[key_of(recipe)] = failure.format(error)
        if refused and not fitted:
            raise FitError(next(iter(refused.values())))
        return fitted, refused
