"""Loads modules when they are needed, so that importing one subject stays quick."""

import pkgutil
import sys
from collections.abc import Callable, Iterable, Mapping
from functools import cache
from importlib import import_module
from types import ModuleType
from typing import Any, TypeVar

T = TypeVar("T")


def on_first_use(package: str, homes: Mapping[str, str]) -> Callable[[str], Any]:
    """A package's `__getattr__`. `homes` gives the submodule of each name, or the name itself."""

    def load(name: str) -> Any:
        if name not in homes:
            raise AttributeError(f"module {package!r} has no attribute {name!r}")
        module = import_module(f"{package}.{homes[name]}")
        found = module if homes[name] == name else getattr(module, name)
        setattr(sys.modules[package], name, found)
        return found

    return load


@cache
def every_module(package: str) -> tuple[ModuleType, ...]:
    """All modules below a package. Pictures and exercises are found so, without a central list."""
    path = import_module(package).__path__
    return tuple(import_module(found.name) for found in pkgutil.walk_packages(path, f"{package}."))


def by_name(entries: Iterable[tuple[str, T]]) -> dict[str, T]:
    """What several modules offer, in one table. No entry may hide another.

    >>> by_name([("pivot", 1), ("pivot", 2)])
    Traceback (most recent call last):
    RuntimeError: Two things are named 'pivot': 1 and 2.
    """
    table: dict[str, T] = {}
    for name, thing in entries:
        if table.setdefault(name, thing) is not thing:
            raise RuntimeError(f"Two things are named {name!r}: {table[name]} and {thing}.")
    return table
