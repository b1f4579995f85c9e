import pytest

from ortools_lite import read


@pytest.fixture
def load(tmp_path):
    """Saves text or bytes under a name, and reads that file."""

    def saved_and_read(name, content, **options):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return read(tmp_path / name, **options)

    return saved_and_read
