import importlib
import os
from pathlib import Path

import pytest
from fields import CHECKOUT
from hypothesis import settings

import wellsat.flows

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Whatever starts a server or a command of its own, or runs a whole real field, is slow."""
    for item in items:
        if {"site", "used_home", "volve", "costa"} & set(getattr(item, "fixturenames", ())):
            item.add_marker(pytest.mark.slow)


@pytest.fixture(scope="session", autouse=True)
def own_homes(tmp_path_factory):
    """No test may reach the developer's own Prefect server or history."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("WELLSAT_HOME", str(tmp_path_factory.mktemp("wellsat-home")))
        patch.setenv("PREFECT_HOME", str(tmp_path_factory.mktemp("prefect-home")))
        for name in ("PREFECT_API_URL", "PREFECT_API_KEY", "PREFECT_API_AUTH_STRING", "PREFECT_PROFILE"):
            patch.delenv(name, raising=False)
        yield


@pytest.fixture(scope="session")
def volve(shared_data, tmp_path_factory):
    """The results of one run, which tests share and must not change."""
    return wellsat.run(shared_data / "volve" / "field.toml", tmp_path_factory.mktemp("volve"))


@pytest.fixture(scope="session")
def costa(shared_data, tmp_path_factory):
    """The results of one run, which tests share and must not change."""
    return wellsat.run(shared_data / "costa" / "field.toml", tmp_path_factory.mktemp("costa"))


@pytest.fixture(scope="session")
def shared_data():
    """Other people's real files, which the project never holds a copy of."""
    folder = Path(__file__).resolve().parents[2] / "shared" / "data"
    if not folder.is_dir():
        reason = "the real data is not beside the checkout, in ../shared/data"
        if os.environ.get("CI"):
            pytest.fail(reason)
        pytest.skip(reason)
    return folder


@pytest.fixture
def real_wells(monkeypatch):
    monkeypatch.syspath_prepend(CHECKOUT / "benchmarks")
    return importlib.import_module("real_wells")
