"""Saves one problem in many forms, in the current folder, with NumPy's and SciPy's own writers."""
import json

import numpy as np
import scipy.io
import scipy.sparse


def write(name, content, **options):
    with open(name, "w", **options) as file:
        file.write(content)


def save_forms(field, planes):
    def number(z, unit="j", sign="%s"):
        if field == "real":
            return repr(float(z))
        z = complex(z)
        return repr(z.real) + sign % "+-"[int(z.imag < 0)] + repr(abs(z.imag)) + unit

    def joined(cell, row, around="%s", between="\n\n", **spelling):
        return between.join(
            around % row.join(cell.join(number(z, **spelling) for z in line) for line in plane)
            for plane in planes)

    clean = joined(" ", "\n")
    write(f"{field}.clean", clean)
    forms = {
        "tabs": joined("\t", "\r\n"),
        "csv": joined(",", "\n", "x,y,z\n%s", "\n,,\n"),
        "semicolons": joined(";", "\r", unit="i").replace(".", ",").replace("-", "\u2212"),
        "spaced": clean.replace("\n", "\n\n"),
        "m": joined(" ", "; ", "K = [%s];", "\n", unit="i", sign=" %s "),
        "m2": joined(", ", "}, {", "matrix {{%s}}", unit="*ii"),
        "wl": "{%s}" % joined(", ", "}, {", "{{%s}}", ", ", unit="*I", sign=" %s ").replace("e", "*^"),
    }
    for name, content in forms.items():
        write(f"{field}-{name}", content, encoding="utf-8")
    for encoding in "utf-8-sig", "utf-16", "utf-16-be":
        write(f"{field}-{encoding}", forms["semicolons"], encoding=encoding)
    with np.printoptions(floatmode="unique"):
        write(f"{field}-repr", repr(planes))
    if field == "real":
        write("real-json", json.dumps(planes.tolist(), indent=1))

    def save_each(name, save):
        with open(f"{field}-{name}", "wb") as file:
            for plane in planes:
                save(file, plane)

    save_each("savetxt", lambda file, plane: np.savetxt(file, plane, header="plane"))
    save_each("savetxt-csv", lambda file, plane: np.savetxt(file, plane, delimiter=",", header="K"))
    save_each("each.npy", np.save)
    save_each("array.mtx", lambda file, plane: scipy.io.mmwrite(file, plane, precision=17))
    save_each("sparse.mtx", lambda file, plane: scipy.io.mmwrite(
        file, scipy.sparse.coo_matrix(plane), precision=17))
    np.save(f"{field}-stack.npy", planes)
    np.save(f"{field}-fortran.npy", np.asfortranarray(planes.astype(planes.dtype.newbyteorder(">"))))
    named = {f"K{i}": plane for i, plane in enumerate(planes)}
    cells = np.empty(len(planes), dtype=object)
    cells[:] = list(planes)
    scipy.io.savemat(f"{field}-v4.mat", named, format="4")
    scipy.io.savemat(f"{field}-v5.mat", {"m": 3, "title": "six planes", **named})
    scipy.io.savemat(f"{field}-pages.mat", {"K": planes.transpose(1, 2, 0)}, do_compression=True)
    scipy.io.savemat(f"{field}-cell.mat", {"K": cells}, do_compression=True)
    scipy.io.savemat(f"{field}-struct.mat", {"K": named})
    scipy.io.savemat(f"{field}-sparse.mat",
                     {name: scipy.sparse.csc_matrix(plane) for name, plane in named.items()})
    np.save(f"{field}.rows.npy", planes.transpose(0, 2, 1))


random = np.random.default_rng(1)
parts = random.normal(size=(2, 6, 5, 3)) * 10.0 ** random.integers(-5, 3, size=(2, 6, 5, 3))
save_forms("real", parts[0])
save_forms("complex", parts[0] + 1j * parts[1])
np.save("integers.npy", np.array([[[-2**63], [2**53 + 1]]], dtype=np.int64))
np.save("nan.npy", np.array([[1], [np.nan]]))
