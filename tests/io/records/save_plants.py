"""Saves plants in the current folder, in the forms that workspaces and workbooks take.

Most hold A = [0 1; 2 -1] and B = [0; 1]. The poles -1 and -2 then need F = [-4 -2], or with
E = diag(1, 4), F = [-10 -11]. With C = [1 0], the pole -3 needs F = 4.
"""
import struct
import zipfile
import zlib

import h5py
import numpy as np
import scipy.io
import scipy.sparse
import xlsxwriter

A, B, C, E = np.array([[0., 1], [2, -1]]), np.array([[0.], [1]]), np.array([[1., 0]]), np.diag([1., 4])


def store_73(group, name, value):
    if isinstance(value, dict):
        item, kind = group.create_group(name), "struct"
        for member in value.items():
            store_73(item, *member)
    elif isinstance(value, str):
        item, kind = group.create_dataset(name, data=[[ord(x)] for x in value], dtype="u2"), "char"
    elif isinstance(value, list):
        kept = group.file.require_group("#refs#")
        references = [[store_73(kept, str(len(kept)), each).ref] for each in value]
        item, kind = group.create_dataset(name, data=references, dtype=h5py.ref_dtype), "cell"
    elif np.size(value) == 0:
        item, kind = group.create_dataset(name, data=[0, 0]), "double"
        item.attrs["MATLAB_empty"] = 1
    else:
        kind, dtype = ("logical", "u1") if isinstance(value, bool) else ("double", "f8")
        item = group.create_dataset(name, data=np.atleast_2d(value).T, dtype=dtype, compression="gzip")
    item.attrs["MATLAB_class"] = np.bytes_(kind)
    return item


def octave_text(name, value):
    if isinstance(value, dict):
        members = "".join(octave_text(*member) for member in value.items())
        body = f"scalar struct\n# ndims: 2\n 1 1\n# length: {len(value)}\n{members}"
    elif isinstance(value, str):
        body = f"string\n# elements: 1\n# length: {len(value)}\n{value}"
    elif isinstance(value, list):
        members = "".join(octave_text("<cell-element>", each) for each in value)
        body = f"cell\n# rows: 1\n# columns: {len(value)}\n{members}"
    elif np.ndim(value) == 0:
        body = f"bool\n{value:d}" if isinstance(value, bool) else f"scalar\n{value}"
    elif np.ndim(value) > 2:
        body = f"matrix\n# ndims: {value.ndim}\n {' '.join(map(str, value.shape))}\n" + " 0\n" * value.size
    else:
        rows = np.atleast_2d(value)
        body = "matrix\n# rows: %d\n# columns: %d\n" % rows.shape + "\n".join(" ".join(map(str, x)) for x in rows)
    return f"# name: {name}\n# type: {body}\n\n"


def save(name, **variables):
    """NAME-5.mat, NAME-73.mat, NAME.npz and, without the long variables, NAME-text.mat."""
    cells = {key: np.array(value, object) for key, value in variables.items() if isinstance(value, list)}
    scipy.io.savemat(name + "-5.mat", {**variables, **cells}, do_compression=True)
    np.savez_compressed(name + ".npz", **{**variables, **cells})
    with h5py.File(name + "-73.mat", "w", userblock_size=512) as file:
        for variable in variables.items():
            store_73(file, *variable)
    with open(name + "-73.mat", "r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")
    with open(name + "-text.mat", "w") as file:
        file.writelines(octave_text(*each) for each in variables.items() if getattr(each[1], "size", 0) < 99)


save("descriptor", A=A, B=B, E=E)
save("no-e", A=A, B=B, C=np.eye(2), D=0, E=np.zeros((0, 0)))
save("modulus", A=A, B=B, E=2e11)
save("disturbance", A=A, B=B, E=np.array([[1.], [2]]))
save("constants", c=0.3, d=1., e=2.718, a=5., A=A, B=B)
save("small", a=A, b=B, c=C, d=1.)
save("mixed", A=A, b=B, c=C, d=np.arange(9.))
save("clutter", signal=np.zeros(5_000_000), log=np.array([1, np.nan]), pages=np.zeros((2, 1, 2, 2)), title="cart",
     d="text", e=np.nan, c=["one", 2.], options={"D": np.ones((2, 1)), "Ts": 0.1, "A": 7., "bad": np.inf}, A=A, B=B,
     trace=np.zeros(600_000), ts=np.arange(5.))
save("structure", m=2., C_=1., model={"A": A, "note": np.nan, "B": B, "E": E}, other={"d": 1.})
save("two-plants", one={"A": A, "B": B}, two={"A": A, "B": B})
save("bad-e", A=A, B=B, E=np.diag([1, np.nan]))
save("bad-c", A=A, B=B, C="position")
save("bad-d", A=A, B=B, D=np.zeros((2, 1, 2, 2)))
save("wide-e", A=A, B=B, E=np.eye(3))
save("bad-poles", A=A, B=B, poles=np.array([np.nan, 1]))
save("disc-poles", A=A, B=B, poles=np.array([0.5, 0.25]))
for name, time in {"period": {"Ts": 0.1}, "dt": {"dt": 0.1}, "true": {"dt": True}, "unstated": {"Ts": -1.},
                   "zero": {"Ts": 0., "dt": 0.01}, "negative": {"Ts": -2.}, "nan": {"Ts": np.nan},
                   "word": {"Ts": "fast"}, "pair": {"Ts": np.array([0.1, 0.2])}}.items():
    save("time-" + name, A=A, B=B, **time)
scipy.io.savemat("sparse.mat", {"A": A, "B": B, "E": scipy.sparse.csc_matrix(E)})
np.savez("vectors.npz", A=A, B=B.ravel(), C=C.ravel(), D=0)


# An object, such as a symbolic matrix, has class 17 and no shape.
def element(kind, data):
    return struct.pack("<II", kind, len(data)) + data + bytes(-len(data) % 8)


for name, pack in ("object", bytes), ("object-packed", lambda x: struct.pack("<II", 15, len(zlib.compress(x))) + zlib.compress(x)):
    scipy.io.savemat(name + ".mat", {"A": A, "B": B})
    with open(name + ".mat", "ab") as file:
        file.write(pack(element(14, element(6, struct.pack("<II", 17, 0)) + struct.pack("<HH4s", 1, 1, b"E")
                                + element(1, b"MCOS") + element(1, b"sym"))))


def save_workbook(name, **sheets):
    with xlsxwriter.Workbook(name + ".xlsx") as book:
        for title, rows in sheets.items():
            sheet = book.add_worksheet(title)
            for i, row in enumerate(rows):
                sheet.write_row(i, 0, row)


save_workbook("descriptor", A=A, B=B, E=E, Notes=[[1, 2], [3], ["x", 4, 5]])
save_workbook("time-sheet", A=A, B=B, Ts=[[0.1]])
save_workbook("time-true", A=A, B=B, dt=[[True]])
save_workbook("time-label", Sheet1=[["Ts", 0.1], [], ["A"], *A, [], ["B"], *B])
save_workbook("time-both", A=A, B=B, Ts=[["Ts", 0.1]])
save_workbook("time-title", A=A, B=B, Settings=[["Ts"], [0.1]])
save_workbook("time-list", A=A, B=B, Settings=[["name", "value"], ["m", 2], ["dt", 0.1], ["k", 3]])
save_workbook("bad-e", A=A, B=B, E=[["mass matrix"]])
save_workbook("plain", A=A, B=B, C=np.eye(2))


def rewrite(name, move=lambda part: part, change=lambda part, text: text, **options):
    with zipfile.ZipFile("plain.xlsx") as source, zipfile.ZipFile(name + ".xlsx", "w", zipfile.ZIP_DEFLATED) as target:
        for part in source.namelist():
            with target.open(move(part), "w", **options) as file:
                file.write(change(part, source.read(part).decode()).encode())


def retarget(root, sheets):
    return lambda part, text: text.replace('"xl/workbook.xml"', root).replace('"worksheets/', sheets)


rewrite("moved-folder", lambda part: part.replace("xl/", "my book/"), retarget('"/my%20book/workbook.xml"', '"./worksheets/'))
rewrite("moved-sheets", lambda part: part.replace("xl/worksheets", "sheets"), retarget('"./xl/workbook.xml"', '"../sheets/'))
rewrite("moved-name", lambda part: part.replace("workbook.xml", "main.xml"), retarget('"xl/main.xml"', '"/xl/worksheets/'))
rewrite("long-local", force_zip64=True)

# The first cell of C's last row.
CELLS = {"error-calc": '<c r="A2" t="e"><v>#CALC!</v></c>', "error-words": '<c r="A2" t="e"><v># busy</v></c>',
         "error-blank": '<c r="A2" t="e"/>', "error-rich": '<c r="A2" t="e" vm="1"><v>#VALUE!</v></c>',
         "error-text": '<c r="A2" t="inlineStr"><is><t>#ÜBERLAUF!</t></is></c>',
         "error-result": '<c r="A2" t="str"><f>X1</f><v>#SPILL!</v></c>',
         "formula-number": '<c r="A2"><f>X1</f><v/></c>', "formula-text": '<c r="A2" t="str"><f>X1</f></c>',
         "formula-truth": '<c r="A2" t="b"><f t="shared" si="0"/></c>'}
for name, cell in CELLS.items():
    rewrite(name, change=lambda part, text: text.replace('<c r="A2"><v>0</v></c>', cell) if "sheet3" in part else text)

# From here on every size, offset and count has eight bytes.
zipfile.ZIP64_LIMIT = zipfile.ZIP_FILECOUNT_LIMIT = 0
rewrite("long-all", force_zip64=True)
np.savez("long.npz", A=A, B=B)
