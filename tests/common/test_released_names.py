"""Programs written against a release can still import its Python names."""

import inspect
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

from billing.invoicing import context, runs
from common import released_names, tenancy

PROJECT = Path(__file__).parents[2]


def read_released_names():
    lines = (PROJECT / "tests/released/names.txt").read_text().splitlines()
    return [line.split() for line in lines if not line.startswith("#")]


def import_name(path):
    module, _, name = path.rpartition(".")
    return getattr(import_module(module), name)


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_every_released_name_exists_and_takes_its_parameters():
    assert len(read_released_names()) == 757
    for path, *parameters in read_released_names():
        value = import_name(path)
        assert callable(value), path
        if parameters:
            assert set(parameters) <= set(inspect.signature(value).parameters), path


@pytest.mark.parametrize(
    ("old_path", "current"),
    [
        ("common.tenancy.acting", tenancy.tenant_transaction),
        ("billing.services.runs.start_run", runs.start_run),
        ("billing.services.basis.Basis", context.BillingContext),
    ],
)
def test_an_old_name_is_the_same_object_and_warns_its_caller(old_path, current):
    with pytest.warns(DeprecationWarning, match=f"Use {current.__module__}") as warned:
        assert import_name(old_path) is current
    assert warned[0].filename == __file__


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_every_form_of_import_works():
    names = {}
    exec("from reporting.services import standing", names)
    exec("import reporting.models", names)
    exec("from billing.services.basis import *", names)

    assert names["standing"].Standing.__name__ == "AccountTariffContext"
    assert names["reporting"].models.Report._meta.db_table == "reporting_report"
    assert names["Basis"] is context.BillingContext


def test_a_name_that_never_existed_is_still_an_error():
    with pytest.raises(AttributeError):
        import_name("billing.services.runs.no_such_name")
    with pytest.raises(ModuleNotFoundError):
        import_module("billing.services.no_such_module")


@pytest.mark.parametrize(
    "statement",
    ["from common.tenancy import acting", "from billing.rating.workings import Step"],
)
def test_an_old_name_works_before_django_is_set_up(statement):
    process = subprocess.run([sys.executable, "-c", statement], capture_output=True, text=True)
    assert process.returncode == 0, process.stderr
    assert "DeprecationWarning" in process.stderr


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_every_moved_name_resolves_and_nothing_is_left_in_the_old_places():
    for old_path, new_path in released_names.MOVED_NAMES.items():
        module, _, name = old_path.rpartition(".")
        assert import_name(old_path) is import_name(new_path)
        assert name not in vars(import_module(module))
    for module in released_names.MOVED_MODULES:
        old_location = PROJECT / module.replace(".", "/")
        assert not old_location.with_suffix(".py").exists()
        assert not (old_location / "__init__.py").exists()
