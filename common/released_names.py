"""Keeps the Python names of earlier releases working, from the table in `released_names.toml`.

An import hook does this, so that no stub has to stay behind where a module or a name used to be.
"""

import sys
import tomllib
import warnings
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from pathlib import Path
from types import ModuleType
from typing import Any

_TABLE = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
MOVED_MODULES: dict[str, str] = _TABLE["modules"]
MOVED_NAMES: dict[str, str] = _TABLE["names"]
_MODULES_WITH_MOVED_NAMES = {name.rpartition(".")[0] for name in MOVED_NAMES}


def install() -> None:
    """Install the hook. Each package that can be imported before Django is set up calls this."""
    if not any(isinstance(finder, _Finder) for finder in sys.meta_path):
        sys.meta_path.insert(0, _Finder())


def _find_attribute(module_name: str, name: str) -> Any:
    """Return what a released name refers to now. This is an old module's `__getattr__`."""
    old_path = f"{module_name}.{name}"
    if old_path in MOVED_MODULES:
        return import_module(old_path)
    if name == "__all__" and module_name in MOVED_MODULES:
        return _star_names(module_name)
    new_path = MOVED_NAMES.get(old_path)
    if new_path is None and MOVED_MODULES.get(module_name) and not name.startswith("__"):
        new_path = f"{MOVED_MODULES[module_name]}.{name}"
    if new_path is None:
        raise AttributeError(f"module {module_name!r} has no attribute {name!r}")
    new_module, _, new_name = new_path.rpartition(".")
    value = getattr(import_module(new_module), new_name)
    warnings.warn(f"{old_path} is deprecated. Use {new_path}.", DeprecationWarning, stacklevel=2)
    return value


def _star_names(module_name: str) -> list[str]:
    """Return the names that `from module import *` gives for a module that has moved."""
    paths = [path.rpartition(".") for path in MOVED_NAMES]
    names = {name for module, _, name in paths if module == module_name}
    if new_module := MOVED_MODULES[module_name]:
        names.update(name for name in vars(import_module(new_module)) if not name.startswith("_"))
    return sorted(names)


class _MovedModuleLoader(Loader):
    """Makes an empty module that forwards every name, so the code is loaded only once."""

    def exec_module(self, module: ModuleType) -> None:
        vars(module)["__getattr__"] = partial(_find_attribute, module.__name__)


class _MovedNamesLoader(SourceFileLoader):
    """Loads a module that still exists, and forwards the names that have left it."""

    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        vars(module)["__getattr__"] = partial(_find_attribute, module.__name__)


class _Finder(MetaPathFinder):
    def find_spec(
        self, fullname: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if fullname in MOVED_MODULES:
            is_package = any(name.startswith(f"{fullname}.") for name in MOVED_MODULES)
            return ModuleSpec(fullname, _MovedModuleLoader(), is_package=is_package)
        if fullname not in _MODULES_WITH_MOVED_NAMES:
            return None
        spec = PathFinder.find_spec(fullname, path, target)
        if spec is not None and spec.origin is not None:
            spec.loader = _MovedNamesLoader(fullname, spec.origin)
        return spec
