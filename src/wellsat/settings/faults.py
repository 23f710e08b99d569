"""pydantic's complaints about a field file, put in its user's words."""

from collections.abc import Sequence
from typing import Any, get_args

from pydantic import BaseModel, ValidationError

from wellsat.settings.aliases import ALIASES
from wellsat.settings.base import suggestion


def keys_under(model: type[BaseModel], path: Sequence[str | int]) -> list[str]:
    """The keys that are allowed at a place in a model."""
    for step in path:
        if isinstance(step, str):
            inner = _model_in(model.model_fields[step].annotation) if step in model.model_fields else None
            if inner is None:
                return []
            model = inner
    return list(model.model_fields)


def _model_in(annotation: Any) -> type[BaseModel] | None:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return annotation
    return next(filter(None, map(_model_in, get_args(annotation))), None)


def unknown_key_remedy(model: type[BaseModel], path: Sequence[str | int], key: str) -> str:
    homes = [f"[{section}]" for section in model.model_fields if key in keys_under(model, [section])]
    remedy = suggestion(key, [*keys_under(model, path), *ALIASES.get(".".join(map(str, path)), ())])
    return f"{remedy} There is a {key} under {' and '.join(homes)}." if homes else remedy


def explain(error: ValidationError, model: type[BaseModel], prefix: str = "") -> tuple[str, str]:
    """Cause and remedy. Every fault is listed, so that one edit can mend them all."""
    causes, remedies = [], []
    for fault in error.errors():
        *parents, last = fault["loc"] or ("",)
        place = prefix + ".".join(step for step in fault["loc"] if isinstance(step, str))
        if fault["type"] == "extra_forbidden":
            causes.append(f'unknown key "{place}"')
            remedies.append(unknown_key_remedy(model, parents, str(last)))
        elif fault["type"] == "value_error":
            cause, _, remedy = fault["msg"].removeprefix("Value error, ").partition(". ")
            causes.append(f"{place}: {cause}")
            remedies.append(remedy or f"Correct {place}.")
        elif fault["type"] == "missing":
            causes.append(f"{place} is missing")
            remedies.append(f"Add {place}.")
        else:
            causes.append(f"{place} is {fault['input']!r}, but {fault['msg'].replace('Input', 'it', 1)}")
            remedies.append(f"Correct {place}.")
    return "; ".join(causes), " ".join(dict.fromkeys(remedies))
