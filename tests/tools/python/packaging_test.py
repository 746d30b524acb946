"""What the wheel and the sdist say of themselves."""

import email
import importlib.metadata
import importlib.util
import tarfile
from pathlib import Path

import pytest
import schubert


@pytest.fixture
def wheels(checkout):
    spec = importlib.util.spec_from_file_location("wheels", checkout / "tools/python/wheels.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def test_the_wheel_names_the_licences_of_what_it_holds():
    distribution = importlib.metadata.distribution("schubert")
    licences = distribution.metadata["License-Expression"].split(" AND ")
    held = [file.name.replace("schubert-", "") for file in Path(schubert.__file__).parent.glob("lib/schubert/lib*")]
    assert {"BSD-3-Clause", "LGPL-3.0-or-later"} <= set(licences)
    assert ("GPL-2.0-or-later" in licences) == any("gf2x" in name for name in held)
    notices = distribution.read_text("licenses/" + distribution.metadata["License-File"])
    assert len(held) >= 3 and all(f"======== {name}" in notices for name in held)


def test_a_library_of_unknown_licence_is_not_packed(wheels):
    with pytest.raises(SystemExit, match="libother.so.1"):
        wheels.licence_of("libother.so.1")


def test_the_sdist_has_metadata_that_an_index_takes(wheels, tmp_path, monkeypatch):
    monkeypatch.setattr(wheels, "run", lambda *command: "docs/guides/python.md\n")  # The test has no git.
    name = wheels.build_sdist(str(tmp_path))
    with tarfile.open(tmp_path / name) as archive:
        fields = email.message_from_binary_file(archive.extractfile(name.removesuffix(".tar.gz") + "/PKG-INFO"))
    assert tuple(map(int, fields["Metadata-Version"].split("."))) >= (2, 2)
    assert fields["Version"] == schubert.__version__ and fields.get_all("Dynamic") == ["License-Expression"]
