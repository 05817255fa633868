"""Fixtures and settings for every test."""

import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

pytest.register_assert_rewrite("support")

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def data():
    """The folder of public instances, with `tsplib/` and `world_cities.csv`."""
    folder = os.environ.get("TOURMATCH_DATA")
    if not folder:
        pytest.skip("TOURMATCH_DATA is not set")
    if not Path(folder, "tsplib").is_dir():
        pytest.fail(f"TOURMATCH_DATA is {folder}, which has no tsplib folder")
    return Path(folder).resolve()
