from pathlib import Path

import pytest

import spectra_cores


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.addoption(
        "--specifications",
        type=int,
        default=96,
        help="how many random specifications to hold against omega",
    )
    parser.addoption(
        "--tulip-examples",
        type=Path,
        help="the folder `examples` of a checkout of TuLiP",
    )


def pytest_generate_tests(metafunc: pytest.Metafunc) -> None:
    if "seed" in metafunc.fixturenames:
        count = metafunc.config.getoption("--specifications")
        metafunc.parametrize("seed", range(count))


@pytest.fixture
def examples() -> Path:
    return Path(__file__).parents[2] / "examples"


@pytest.fixture
def crossing(examples: Path) -> spectra_cores.Module:
    return spectra_cores.read(examples / "crossing.spectra")
