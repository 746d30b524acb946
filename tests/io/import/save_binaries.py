"""Saves awkward binary files in the current folder. Those named lines-* hold the same four lines."""
import datetime
import struct
import zipfile
import zlib

import h5py
import numpy as np
import scipy.io
import scipy.sparse
import xlsxwriter

lines = np.array([[[1, 0], [0, 1], [0, 0], [0, 0]], [[0, 0], [0, 0], [1, 0], [0, 1]],
                  [[1, 0], [0, 1], [1, 0], [0, 1]], [[1, 0.5], [-3, 2], [0.25, 7], [-1.5, 1024]]])
named = dict(zip(["K8", "K9", "K10", "A"], lines))
with open("wanted", "w") as file:
    for line in lines:
        np.savetxt(file, line, fmt="%g", footer=" ", comments="")

# NumPy.
for dtype in "<f2", ">f2", "<f4", "<g", ">g", "<G", "<c8":
    np.save(f"lines-{dtype.replace('<', 'little-').replace('>', 'big-')}.npy", lines.astype(dtype))
np.savez("lines-plain.npz", m=2, title="four lines", nothing=np.zeros((0, 3)), **named)
np.savez_compressed("lines-compressed.npz", **named)
np.savez("lines-unnamed.npz", lines[:3], lines[3])
np.savez("objects.npz", K=np.array([{}, 1], dtype=object))
scipy.sparse.save_npz("sparse.npz", scipy.sparse.csr_matrix(lines[0]))
# As writers that know no sizes beforehand leave them: every size and offset has eight bytes.
usual_limit, zipfile.ZIP64_LIMIT = zipfile.ZIP64_LIMIT, 0
np.savez_compressed("lines-long-fields.npz", **named)
with zipfile.ZipFile("lines-long-fields.npz", "a") as archive:
    archive.comment = b"four lines"
zipfile.ZIP64_LIMIT = usual_limit
with zipfile.ZipFile("bzip2.npz", "w", zipfile.ZIP_BZIP2) as archive:
    archive.writestr("K.npy", "")
with zipfile.ZipFile("other.zip", "w") as archive:
    archive.writestr("content.xml", "")
np.save("half.npy", np.array([[2.0**-24], [-65504]], dtype="f2"))
np.save("half-infinite.npy", np.array([[1], [np.inf]], dtype="f2"))
np.save("long.npy", np.array([[1 + np.longdouble(2)**-63], [-np.longdouble(2)**64 + 1]]))
np.save("long-large.npy", np.array([[1], [np.longdouble(2)**2000]]))


def save_long_doubles(name, integers):
    with open(name, "wb") as file:
        np.lib.format.write_array_header_1_0(
            file, {"descr": "<f16", "fortran_order": False, "shape": (2, 1)})
        file.write(b"".join(bits.to_bytes(16, "little") for bits in integers))


# 2^112 + 1 and -3 as aarch64 stores them; 2^63 + 1 and -3 as x86-64 does, with stale padding.
save_long_doubles("long-quadruple.npy", [16383 + 112 << 112 | 1, 0xC000 << 112 | 1 << 111])
save_long_doubles("long-x87.npy", [0x7FFD << 80 | 16383 + 63 << 64 | 1 << 63 | 1, 0xC000 << 64 | 3 << 62])


# MATLAB. A function handle is a variable of class 16, and its workspace a nameless one of bytes.
def element(kind, data):
    return struct.pack("<II", kind, len(data)) + data + bytes(-len(data) % 8)


def variable(kind, shape, name, contents):
    return element(14, element(6, struct.pack("<II", kind, 0)) + element(5, struct.pack("<ii", *shape))
                   + element(1, name) + contents)


def compressed(data):
    return struct.pack("<II", 15, len(zlib.compress(data))) + zlib.compress(data)


scipy.io.savemat("lines-compressed.mat", named, do_compression=True)
handle = variable(16, (1, 1), b"f", variable(6, (1, 1), b"", element(9, bytes(8))))
# An object, such as a string or a table, has class 17 and no shape.
opaque = element(14, element(6, struct.pack("<II", 17, 0)) + element(1, b"title") + element(1, b"MCOS")
                 + element(1, b"string") + variable(13, (6, 1), b"", element(6, bytes(24))))
for name, pack in ("lines-handle.mat", bytes), ("lines-handle-compressed.mat", compressed):
    scipy.io.savemat(name, named)
    with open(name, "r+b") as file:
        matrices = file.read()[128:]
        file.seek(128)
        file.write(pack(handle) + pack(opaque) + matrices)
        subsystem = file.tell()
        file.write(pack(variable(9, (1, 16), b"", element(2, b"\0\1IM" + bytes(12)))))
        file.seek(116)
        file.write(struct.pack("<Q", subsystem))


# Version 7.3 is HDF5 after a header.
def mark(item, kind, **attributes):
    item.attrs.update({"MATLAB_" + key: value for key, value in attributes.items()},
                      MATLAB_class=np.bytes_(kind))
    return item


def store(group, name, matrix, kind="double"):
    return mark(group.create_dataset(name, data=np.transpose(matrix), compression="gzip"), kind)


def refer(*items):
    return np.array([[item.ref for item in items]], h5py.ref_dtype)


def save_version_73(name, fill, **options):
    with h5py.File(name, "w", userblock_size=512, **options) as file:
        fill(file)
    with open(name, "r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")


def fill_workspace(file, names=named):
    mark(file.create_group("F"), "function_handle", object_decode=1)
    mark(file.create_dataset("E", data=[0, 0]), "double", empty=1)
    mark(store(file, "S", np.ones((6, 1), "u4")), "string", object_decode=3)
    store(file.create_group("#subsystem#"), "MCOS", np.ones((8, 1), "u1"), "uint8")
    for name, line in zip(names, lines):
        store(file, name, line)


def fill_structures(file):
    """s(1).z, s(1).a, s(2).z and s(2).a are logical, complex, sparse and a cell."""
    kept = file.create_group("#refs#")
    pairs = np.zeros((4, 2), [("real", "f4"), ("imag", "f4")])
    pairs["real"] = lines[1]
    sparse = mark(kept.create_group("c"), "double", sparse=4)
    columns = scipy.sparse.csc_matrix(lines[2])
    sparse.update(jc=columns.indptr, ir=columns.indices, data=columns.data)
    cell = mark(kept.create_dataset("d", data=refer(store(kept, "e", lines[3]))), "cell")
    fields = np.empty(2, h5py.vlen_dtype("S1"))
    fields[0], fields[1] = np.array([b"z"]), np.array([b"a"])
    mark(file.create_group("s"), "struct", fields=fields).update(
        z=refer(store(kept, "a", lines[0].astype("u1"), "logical"), sparse),
        a=refer(store(kept, "b", pairs, "single"), cell))


save_version_73("lines-73.mat", fill_workspace)
save_version_73("lines-73-tracked.mat", fill_workspace, track_order=True)
save_version_73("lines-73-unordered.mat", lambda file: fill_workspace(file, ["K8", "K9", "K10", "K11"]),
                libver="latest")
save_version_73("lines-73-structures.mat", fill_structures)
save_version_73("lines-73-pages.mat", lambda file: store(file, "K", lines.transpose(1, 2, 0)))

# One bit changes in the compressed numbers, their byte order, their count, or the list of filters.
with open("lines-73-pages.mat", "rb") as file:
    intact = file.read()
for name, at in (("numbers", len(intact) - 9), ("order", intact.index(b"\x11\x20\x3f\0") + 1),
                 ("count", intact.index(struct.pack("<QQQ", 4, 2, 4)) + 8),
                 ("filters", intact.index(b"deflate") - 24)):
    with open(f"changed-{name}.mat", "wb") as file:
        file.write(intact[:at] + bytes([intact[at] ^ 1]) + intact[at + 1:])


# Excel.
def put(sheet, top, left, matrix, style=None):
    for i, row in enumerate(matrix):
        sheet.write_row(top + i, left, row, style)


with xlsxwriter.Workbook("lines-sheets.xlsx") as book:
    for name, line in named.items():
        put(book.add_worksheet(name), 0, 0, line)
for name, options in ("lines-titled.xlsx", {}), ("lines-inline.xlsx", {"constant_memory": True}):
    with xlsxwriter.Workbook(name, options) as book:
        book.add_worksheet("Notes").write(0, 0, 'Four "lines" & <their>\ntransversals')
        sheet, bold = book.add_worksheet(), book.add_format({"bold": True})
        metres = book.add_format({"num_format": '[Red]0.0 "metres"'})
        for k, line in enumerate(lines):
            sheet.write_rich_string(7 * k + 1, 27, "Li", bold, "ne")
            sheet.write_blank(7 * k + 2, 0, None, bold)
            put(sheet, 7 * k + 2, 27, line, metres)
with xlsxwriter.Workbook("lines-labelled.xlsx") as book:
    for line in lines:
        put(book.add_worksheet(), 0, 0, [[None, "u", "v"]] + [[x, *row] for x, row in zip("wxyz", line)])


def save_cell(name, write):
    with xlsxwriter.Workbook(name) as book:
        sheet = book.add_worksheet("K")
        put(sheet, 0, 0, [[1.1, 1], [1, None], [2, 5]])
        write(book, sheet)


day = datetime.date(2024, 1, 3)
save_cell("text.xlsx", lambda _, sheet: sheet.write("B2", "1/3+2i"))
save_cell("formula.xlsx", lambda _, sheet: sheet.write_formula("B2", "=1/4", None, 0.25))
save_cell("uncalculated.xlsx", lambda _, sheet: sheet.write_formula("B2", "=1/4"))
save_cell("error.xlsx", lambda _, sheet: sheet.write_formula("B2", "=1/0", None, "#DIV/0!"))
save_cell("truth.xlsx", lambda _, sheet: sheet.write("B2", True))
save_cell("empty.xlsx", lambda _, sheet: None)
save_cell("date.xlsx", lambda book, sheet: sheet.write("B2", day, book.add_format({"num_format": 16})))
save_cell("own-date.xlsx", lambda book, sheet: sheet.write("B2", day, book.add_format({"num_format": "d/m"})))

# The least that a workbook can be, with the prefixes that some libraries write.
with zipfile.ZipFile("least.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
    archive.writestr("xl/workbook.xml", '<workbook xmlns:r="r"><sheet name="K" r:id="a"/></workbook>')
    archive.writestr("xl/_rels/workbook.xml.rels", '<Relationship Id="a" Type="/worksheet" Target="/s"/>')
    archive.writestr("s", '<x:sheetData xmlns:x="x">%s</x:sheetData>' % "".join(
        f"<x:row><x:c><x:v>{value}</x:v></x:c></x:row>" for value in ("1.1000000000000001", 2)))

plant = {"A": [[0, 1], [2, 3]], "B": [[0], [1]], "C": [[1, 0], [0, 1]]}
np.savez("plant.npz", **plant)
scipy.io.savemat("plant.mat", plant)
with xlsxwriter.Workbook("plant.xlsx") as book:
    for name, matrix in plant.items():
        put(book.add_worksheet(name), 0, 0, [["u"]] * (name == "B") + matrix)
