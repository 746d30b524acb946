"""Makes the wheel: the package, libschubert, and the prover's plug-in with all that it loads.

pip calls build_wheel and build_sdist (PEP 517). `wheels.py BUILT FOLDER` packs what Bazel has built.
"""

from __future__ import annotations

import base64
import hashlib
import platform
import re
import shutil
import subprocess
import sys
import tarfile
import tempfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).absolute().parents[2]

# What every manylinux system has, and the sanitizers of a test's build.
SYSTEM_LIBRARY = re.compile(r"(ld-linux|lib(c|m|dl|rt|pthread|gcc_s|stdc\+\+|asan|ubsan|tsan)\.so)")

# In libschubert: our own code, OpenBLAS and LAPACK; QD; GMP; and GCC's run-time libraries.
LINKED_LICENCES = ["BSD-3-Clause", "BSD-3-Clause-LBNL", "LGPL-3.0-or-later", "GPL-3.0-or-later WITH GCC-exception-3.1"]

# Which of these a wheel holds depends on the system. The first pattern that matches counts.
BUNDLED_LICENCES = {
    r"libflint-arb\.|libflint\.so\.1[0-8]$|libntl\.": "LGPL-2.1-or-later",  # FLINT before 3.1
    r"libflint\.|libgmp\.|libmpfr\.": "LGPL-3.0-or-later",
    r"libgf2x\.": "GPL-2.0-or-later",
    r"libqd\.": "BSD-3-Clause-LBNL",
}


def run(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True, cwd=ROOT).stdout


def version() -> str:
    return (ROOT / "libs/front/cli/version.h").read_text().split('"')[1]


def metadata(licences: str) -> str:
    """`licences` is the lines about them."""
    return f"""Metadata-Version: 2.4
Name: schubert
Version: {version()}
Summary: All solutions of Schubert problems, and pole placement by output feedback
{licences}
License-File: LICENSE
Requires-Python: >=3.9
Requires-Dist: numpy>=1.21
Provides-Extra: control
Requires-Dist: control; extra == "control"
Description-Content-Type: text/markdown

{(ROOT / "docs/guides/python.md").read_text("utf-8")}"""


def licence_of(library: str) -> str:
    for pattern, licence in BUNDLED_LICENCES.items():
        if re.match(pattern, library):
            return licence
    raise SystemExit(f"the wheel would hold {library}; expected its licence in tools/python/wheels.py")


def bundle_dependencies(ours: list[Path], folder: Path) -> dict[str, Path]:
    """Copies the libraries that ours load into the folder, and returns the originals by name.

    They get names of their own, so that they never meet a FLINT or a GMP that the process has.
    """
    loaded = re.findall(r"(\S+) => (/.*) \(0x", run("ldd", *ours))
    originals = {name: Path(path) for name, path in loaded if not SYSTEM_LIBRARY.match(name)}
    private = {name: name.replace("lib", "libschubert-", 1) for name in originals}
    for name, original in originals.items():
        shutil.copyfile(original, folder / private[name])
        run("patchelf", "--set-soname", private[name], folder / private[name])
    for file in {*ours, *folder.iterdir()}:
        for name in set(run("patchelf", "--print-needed", file).split()) & set(private):
            run("patchelf", "--replace-needed", name, private[name], file)
        run("patchelf", "--set-rpath", "$ORIGIN" if file.parent == folder else f"$ORIGIN/{folder.name}", file)
    return originals


def lay_out(built: Path, tree: Path, information: Path, tag: str) -> None:
    package = tree / "schubert"
    shutil.copytree(ROOT / "tools/python/schubert", package, ignore=shutil.ignore_patterns("__pycache__"))
    library, plugin = package / "lib/libschubert.so.1", package / "lib/schubert/schubert-arb.so"
    run("install", "-Ds", built / "libs/front/schubert" / library.name, library)
    run("install", "-Ds", built / "libs/proof" / plugin.name, plugin)
    bundled = bundle_dependencies([library, plugin], plugin.parent)
    licences = sorted({*LINKED_LICENCES, *map(licence_of, bundled)})
    (information / "licenses").mkdir(parents=True)
    (information / "METADATA").write_text(metadata("License-Expression: " + " AND ".join(licences)), "utf-8")
    (information / "licenses/LICENSE").write_text(run(ROOT / "tools/scripts/notices.sh", *bundled.values()), "utf-8")
    (information / "WHEEL").write_text(
        f"Wheel-Version: 1.0\nGenerator: schubert\nRoot-Is-Purelib: false\nTag: {tag}\n"
    )


def pack(built: Path, folder: Path) -> Path:
    glibc = platform.libc_ver()[1].replace(".", "_")
    tag = f"py3-none-manylinux_{glibc}_{platform.machine()}"
    information = f"schubert-{version()}.dist-info"
    with tempfile.TemporaryDirectory() as work:
        tree, packed = Path(work, "tree"), Path(work, f"schubert-{version()}-{tag}.whl")
        lay_out(built, tree, tree / information, tag)
        with zipfile.ZipFile(packed, "w") as archive:

            def add(name: str, contents: bytes) -> str:
                entry = zipfile.ZipInfo(name)
                entry.external_attr = 0o100644 << 16
                archive.writestr(entry, contents, zipfile.ZIP_DEFLATED, compresslevel=1)
                digest = base64.urlsafe_b64encode(hashlib.sha256(contents).digest()).decode().rstrip("=")
                return f"{name},sha256={digest},{len(contents)}\n"

            files = sorted(file for file in tree.rglob("*") if file.is_file())
            record = "".join(add(str(file.relative_to(tree)), file.read_bytes()) for file in files)
            add(f"{information}/RECORD", f"{record}{information}/RECORD,,\n".encode())
        folder.mkdir(parents=True, exist_ok=True)
        return Path(shutil.move(packed, folder / packed.name))


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    was_built = (ROOT / "bazel-bin").exists()
    try:
        return Path(run(ROOT / "run", "wheel", Path(wheel_directory).absolute()).strip()).name
    finally:
        if not was_built and (ROOT / ".bazelrc.system").exists():  # pip deletes its clone, but not Bazel's files.
            run(ROOT / "run", "bazel", "clean", "--expunge")


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    name = f"schubert-{version()}"
    with tarfile.open(Path(sdist_directory, f"{name}.tar.gz"), "w:gz") as archive:
        for path in run("git", "ls-files").splitlines():
            archive.add(ROOT / path, f"{name}/{path}")
        with tempfile.NamedTemporaryFile() as description:
            Path(description.name).write_text(metadata("Dynamic: License-Expression"), "utf-8")
            Path(description.name).chmod(0o644)
            archive.add(description.name, f"{name}/PKG-INFO")
    return f"{name}.tar.gz"


if __name__ == "__main__":
    print(pack(Path(sys.argv[1]).absolute(), Path(sys.argv[2]).absolute()))
