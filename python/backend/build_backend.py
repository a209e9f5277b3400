"""Builds the package for pip (PEP 517), so that installing it downloads nothing."""

from __future__ import annotations

import base64
import hashlib
import io
import tarfile
import zipfile
from pathlib import Path

VERSION = "0.1.0"
NAME = f"aeatune-{VERSION}"
METADATA = f"""\
Metadata-Version: 2.1
Name: aeatune
Version: {VERSION}
Summary: Tune the parameters of a Python function with the algorithm configurator tune
License: MIT
Requires-Python: >=3.9
""".encode()
WHEEL = b"Wheel-Version: 1.0\nGenerator: aeatune\nRoot-Is-Purelib: true\nTag: py3-none-any\n"


def sources() -> list[Path]:
    return sorted([*Path("aeatune").glob("*.py"), Path("aeatune/py.typed")])


def write_wheel(folder: str, contents: dict[str, bytes]) -> str:
    name, record = f"{NAME}-py3-none-any.whl", ""
    files = {**contents, f"{NAME}.dist-info/METADATA": METADATA, f"{NAME}.dist-info/WHEEL": WHEEL}
    with zipfile.ZipFile(Path(folder, name), "w") as wheel:
        for path, data in files.items():
            wheel.writestr(path, data)
            digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b"=").decode()
            record += f"{path},sha256={digest},{len(data)}\n"
        wheel.writestr(f"{NAME}.dist-info/RECORD", f"{record}{NAME}.dist-info/RECORD,,\n")
    return name


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    return write_wheel(wheel_directory, {path.as_posix(): path.read_bytes() for path in sources()})


def build_editable(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    return write_wheel(wheel_directory, {"aeatune.pth": bytes(Path.cwd())})


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    name = f"{NAME}.tar.gz"
    with tarfile.open(Path(sdist_directory, name), "w:gz") as archive:
        for path in [*sources(), Path("pyproject.toml"), Path("backend/build_backend.py")]:
            archive.add(path, f"{NAME}/{path.as_posix()}")
        metadata = tarfile.TarInfo(f"{NAME}/PKG-INFO")
        metadata.size = len(METADATA)
        archive.addfile(metadata, io.BytesIO(METADATA))
    return name
