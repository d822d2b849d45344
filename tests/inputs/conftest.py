import pytest

from tests.inputs.files import write_csv
from tests.inputs.reading import reading


@pytest.fixture
def read_rows(tmp_path):
    """Write rows as a CSV file, and read its folder. `map` is the text of a --map file."""

    def read(rows, name="assets.csv", delimiter=",", map=None, **options):
        folder = tmp_path / "input"
        folder.mkdir(exist_ok=True)
        write_csv(folder / name, rows, delimiter)
        if map is not None:
            options["mapping"] = tmp_path / "map.yaml"
            options["mapping"].write_text(map, encoding="utf-8")
        return reading(folder, **options)

    return read
