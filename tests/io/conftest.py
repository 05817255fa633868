import pytest

import tourmatch as tm


@pytest.fixture
def read(tmp_path):
    """Save text or bytes as they are, and read the points back."""

    def save_and_read(content, name="points.csv", **options):
        file = tmp_path / name
        file.write_bytes(content.encode() if isinstance(content, str) else content)
        return tm.read_points(file, **options)

    return save_and_read
