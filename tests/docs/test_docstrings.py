"""Every public function of petrolib can be used from its docstring alone."""

import inspect
import re

from wellsat.petrolib.arrays import keeps_index


def section(function, title):
    found = re.search(rf"^{title}\n-+\n(.*?)(?=^\w+\n-+\n|\Z)", inspect.getdoc(function) or "", re.S | re.M)
    return found[1] if found else ""


def is_equation(function):
    """Whether it is wrapped by `keeps_index`. A forward model refers to its inverse for the rest."""
    return function.__code__ is keeps_index(abs).__code__ and not function.__name__.endswith("_rt")


def faults(function):
    signature = inspect.signature(function)
    entries = re.findall(r"^\S[^:\n]*", section(function, "Parameters"), re.M)
    described = set(re.findall(r"\w+", " ".join(entries)))
    yield from (f"does not describe {name}" for name in signature.parameters if name not in described)
    yield from (f"has no argument {name}" for name in described - signature.parameters.keys())
    if signature.return_annotation is not None and not section(function, "Returns"):
        yield "has no Returns"
    if ">>>" not in section(function, "Examples"):
        yield "has no example"
    if is_equation(function):
        yield from (f"has no {title}" for title in ("Notes", "References") if not section(function, title))


def test_every_public_function_has_a_full_docstring(reference):
    functions = {
        f"{module}.{name}": value
        for module, exported in reference.library().items()
        for name, value in exported.items()
        if inspect.isfunction(value)
    }
    assert len(functions) > 80
    assert [f"{name} {fault}" for name, function in functions.items() for fault in faults(function)] == []


def test_every_public_class_says_what_it_is(reference):
    """A dataclass without a docstring is given its signature for one."""
    names = [
        f"{module}.{name}"
        for module, exported in reference.library().items()
        for name, value in exported.items()
        if inspect.isclass(value) and (value.__doc__ or f"{name}(").startswith(f"{name}(")
    ]
    assert names == []
