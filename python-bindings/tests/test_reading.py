"""Sources, modules, and the places of their errors."""

import logging
import pickle
from pathlib import Path

import pytest

import spectra_cores
from spectra_cores import Builder, Module, ModuleError, SourceError


def test_offsets_index_the_text() -> None:
    text = "spec A // 🚂\r\nenv boolean a;\r\n  gar GF a;"
    (element,) = spectra_cores.parse(text, "s.spectra").core().cores[0]
    at = element.location
    assert (text[at.start : at.end], str(at)) == ("gar GF a;", "s.spectra:3:3")


def test_text_finds_imports_beside_its_path(tmp_path: Path) -> None:
    (tmp_path / "größe.spectra").write_text(
        "spec L predicate never(boolean x): x & !x;"
    )
    text = 'import "größe.spectra"\nspec A sys boolean a; gar G never(a);'
    module = spectra_cores.parse(text, tmp_path / "unsaved.spectra")
    assert module.core().cores[0].elements[0].place == "line 2"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("name", ["crossing.spectra", "crossing.json"])
def test_files_of_any_encoding(
    examples: Path, tmp_path: Path, name: str, encoding: str
) -> None:
    text = (examples / name).read_text()
    (tmp_path / name).write_text(text, encoding, newline="\r\n")
    assert len(spectra_cores.read(tmp_path / name).all_cores().cores) == 3


def test_an_error_carries_its_location() -> None:
    with pytest.raises(SourceError, match="gate") as raised:
        spectra_cores.parse("spec A\ngar G gate;", "s.spectra")
    error = pickle.loads(pickle.dumps(raised.value))
    assert (error.location.line, error.location.column) == (2, 7)
    assert "s.spectra:2:7" in str(error)


def test_paths_that_name_no_file(tmp_path: Path) -> None:
    with pytest.raises(FileNotFoundError):
        spectra_cores.read(tmp_path / "none.spectra")
    with pytest.raises(ValueError, match="null"):
        spectra_cores.parse("spec A", "a\0b")


def test_a_bad_module_names_the_element() -> None:
    builder = Builder()
    builder.guarantee(safety="true")
    bad = builder.guarantee(safety="powr")
    with pytest.raises(ModuleError, match="powr") as raised:
        builder.build()
    assert pickle.loads(pickle.dumps(raised.value)).element == bad
    with pytest.raises(ModuleError, match="empty"):
        Module.from_json(b"")


@pytest.mark.parametrize("domain", [range(0, 9, 2), (0, 3), "abc", int, {"a"}])
def test_an_unclear_domain_is_refused(domain: object) -> None:
    with pytest.raises(ModuleError, match="the domain of 'x'"):
        Builder().variable("env", "x", domain)


def test_slips_and_steps_are_logged_and_nothing_is_printed(
    caplog: pytest.LogCaptureFixture, capfd: pytest.CaptureFixture[str]
) -> None:
    caplog.set_level(logging.DEBUG, "spectra_cores")
    module = spectra_cores.parse(
        'import "none.spectra"\nspec A env boolean a; gar GF a;'
    )
    assert [it.location.line for it in module.warnings] == [1]
    assert [it.levelname for it in caplog.records] == ["WARNING"]
    module.core()
    assert "INFO" in [it.levelname for it in caplog.records]
    assert capfd.readouterr() == ("", "")
