"""Puts the native library and the command into the wheel.

Cargo builds them for this machine, unless SPECTRA_CORES_BUILT names a directory that
has them, SPECTRA_CORES_WHEEL_PLATFORM the platform tag that they are for, and
SPECTRA_CORES_NOTICES the file with the licences of their crates.
"""

import json
import os
import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface
from packaging.tags import platform_tags

LIBRARIES = ("libspectra_cores.so", "libspectra_cores.dylib", "spectra_cores.dll")
COMMANDS = ("spectra-cores", "spectra-cores.exe")


class NativeFiles(BuildHookInterface):  # type: ignore[type-arg]
    """The hook that pyproject.toml asks for."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        checkout = Path(self.root).parent
        if "SPECTRA_CORES_BUILT" in os.environ:
            built = Path(os.environ["SPECTRA_CORES_BUILT"])
            platform = os.environ["SPECTRA_CORES_WHEEL_PLATFORM"]
            notices = Path(os.environ["SPECTRA_CORES_NOTICES"])
            build_data["extra_metadata"][str(notices)] = notices.name
        else:
            built, platform = build(checkout), this_platform()
        library, command = find(built, LIBRARIES), find(built, COMMANDS)
        build_data["pure_python"] = False
        build_data["tag"] = f"py3-none-{platform}"
        build_data["force_include"][str(library)] = f"spectra_cores/{library.name}"
        build_data["shared_scripts"][str(command)] = command.name
        build_data["extra_metadata"][str(checkout / "LICENSE")] = "LICENSE"


def build(checkout: Path) -> Path:
    """Returns the directory that Cargo built into."""
    cargo = shutil.which("cargo") or shutil.which(Path.home() / ".cargo/bin/cargo")
    if cargo is None:
        raise RuntimeError("Building needs Rust. Install it, or a wheel of a release.")
    packages = ["--package", "spectra-cores-ffi", "--package", "spectra-cores"]
    subprocess.run(
        [cargo, "build", "--release", "--locked", *packages], cwd=checkout, check=True
    )
    metadata = subprocess.check_output(
        [cargo, "metadata", "--format-version", "1", "--no-deps"], cwd=checkout
    )
    return Path(json.loads(metadata)["target_directory"], "release")


def this_platform() -> str:
    """A plain build promises nothing about other systems' C libraries."""
    portable = ("manylinux", "musllinux")
    return next(tag for tag in platform_tags() if not tag.startswith(portable))


def find(directory: Path, names: tuple[str, ...]) -> Path:
    for name in names:
        if (directory / name).is_file():
            return directory / name
    raise FileNotFoundError(f"{directory} has none of {', '.join(names)}")
