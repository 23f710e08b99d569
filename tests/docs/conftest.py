import runpy
from types import SimpleNamespace

import pytest
from fields import CHECKOUT


@pytest.fixture(scope="session")
def reference():
    """The generator of the manual's reference pages."""
    return SimpleNamespace(**runpy.run_path(str(CHECKOUT / "docs" / "tools" / "reference.py")))
