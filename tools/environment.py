"""Builds one of the virtual environments under .build: python3 tools/environment.py NAME."""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
PYTHONS = {
    "demo": ("3.11", "3.12", "3.13", "3.14", "3.10"),
    "benchmark": ("3.11", "3.12", "3.13"),
    "dev": ("3.11", "3.12", "3.13"),
    "core-2.16": ("3.10", "3.11", "3.12"),
    "core-2.17": ("3.11", "3.12", "3.10"),
    "core-2.18": ("3.12",),
    "core-2.19": ("3.11", "3.12", "3.13"),
    "core-2.20": ("3.12", "3.13", "3.14"),
    "core-2.21": ("3.13", "3.12", "3.14"),
    "core-2.22": ("3.13", "3.14", "3.15"),
}
# The release of the ansible package that has the ansible.netcommon and the cisco.ios of each core's time.
BUNDLES = {
    "benchmark": "12.3.0",
    "core-2.16": "9.13.0",
    "core-2.17": "10.7.0",
    "core-2.18": "11.13.0",
    "core-2.19": "12.3.0",
    "core-2.20": "13.8.0",
    "core-2.21": "14.5.0",
    "core-2.22": "15.0.0",
}
# The others prefer the system's Python or conda-forge's, which are built with optimisations that pyenv leaves out.
WITH_THE_USERS_PYTHON = ("demo", "benchmark")
# Apart, so that a test can do without either.
UNPACKED = {"netcommon": ("ansible/netcommon/", "ansible/utils/"), "cisco": ("cisco/ios/",)}


def system_python(version: str) -> str | None:
    """If it can make a virtual environment, which on Debian takes another package."""
    path = shutil.which(f"python{version}", path=os.defpath)
    if path and subprocess.run([path, "-c", "import ensurepip"], capture_output=True, check=False).returncode == 0:
        return path
    return None


def conda_forge_python(version: str, name: str) -> str | None:
    """A Python that micromamba installs for this environment alone. None without micromamba, or if it fails."""
    if not shutil.which("micromamba"):
        return None
    root = ROOT / ".build/conda"
    places = ["--root-prefix", str(root), "--prefix", str(root / "envs" / name)]
    wanted = ["--override-channels", "--channel", "conda-forge", f"python={version}"]
    done = subprocess.run(
        ["micromamba", "create", "--yes", *places, *wanted], capture_output=True, text=True, check=False
    )
    if done.returncode:
        print(f"{done.stderr}micromamba could not install Python {version}. Looking for another.", flush=True)
        return None
    return str(root / "envs" / name / "bin/python3")


def users_python(version: str) -> str | None:
    """The first that has this version: the Python that runs this, one on PATH, or one of pyenv's."""
    pyenv = Path(os.environ.get("PYENV_ROOT", Path.home() / ".pyenv"), "versions")
    installed = sorted(pyenv.glob(f"{version}.*/bin/python3"))
    for candidate in filter(None, (sys.executable, shutil.which(f"python{version}"), *map(str, installed))):
        answer = subprocess.run([candidate, "--version"], capture_output=True, text=True, check=False)
        if answer.stdout.startswith(f"Python {version}."):
            return candidate
    return None


def find_python(name: str) -> str | None:
    """A Python with the first of the environment's versions that can be had."""
    for version in PYTHONS[name]:
        found = None
        if name not in WITH_THE_USERS_PYTHON:
            found = system_python(version) or conda_forge_python(version, name)
        if found := found or users_python(version):
            return found
    return None


def pip(folder: Path, *arguments: str | Path) -> None:
    command = [folder / "bin/python", "-m", "pip", "--disable-pip-version-check", *arguments]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode:
        sys.exit(f"{done.stdout}{done.stderr}pip failed in {folder}.")


def unpack_collections(folder: Path, bundle: str) -> None:
    """Into folders that Ansible does not search unless it is told to."""
    with tempfile.TemporaryDirectory() as downloads:
        pip(folder, "download", "--no-deps", "--dest", downloads, f"ansible=={bundle}")
        with zipfile.ZipFile(next(Path(downloads).glob("*.whl"))) as wheel:
            for place, parts in UNPACKED.items():
                names = [n for n in wheel.namelist() if n.removeprefix("ansible_collections/").startswith(parts)]
                wheel.extractall(folder / place, names)


def main(name: str) -> None:
    python = find_python(name)
    if python is None:
        sys.exit(f"MISSING INTERPRETER: {name} needs Python {' or '.join(PYTHONS[name])}. Nothing was run with it.")
    folder = ROOT / ".build" / name
    print(f"Installing .build/{name}", flush=True)
    if subprocess.run([python, "-m", "venv", "--clear", folder], check=False).returncode:
        sys.exit(f"{python} cannot make a virtual environment. On Debian and Ubuntu, install python3-venv.")
    pip(folder, "install", "--requirement", ROOT / "tools/requirements" / f"{name}.txt")
    if name in BUNDLES:
        unpack_collections(folder, BUNDLES[name])
    (folder / "ready").touch()


if __name__ == "__main__":
    main(sys.argv[1])
