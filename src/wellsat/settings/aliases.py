"""The trade's names for keys that were released under others. Either may be written."""

from typing import Any

ALIASES = {
    "fluids": {"swn_oil": "oil_below", "swn_water": "water_above", "systematic_error": "steady_error"},
    "uncertainty": {"swn_oil_error": "oil_below_error", "swn_water_error": "water_above_error"},
}


def released_key(section: str, key: str) -> str:
    return ALIASES.get(section, {}).get(key, key)


def with_released_keys(section: str, given: dict[str, Any]) -> dict[str, Any]:
    """The keys as the settings know them, so that a zone's alias overrules the field's key."""
    for alias, key in ALIASES.get(section, {}).items():
        if alias in given and key in given:
            raise ValueError(f"{section}.{alias} and {section}.{key} are one setting, and both are given")
    return {released_key(section, key): value for key, value in given.items()}
