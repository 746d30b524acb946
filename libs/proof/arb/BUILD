package(default_visibility = ["//libs/proof:__pkg__"])

exports_files(["exports.lds"])

# The code of the plug-in. Nothing else may link it.
cc_library(
    name = "arb",
    # Not the whole of linalg: with LAPACK it would hold a second OpenBLAS, which starts its own threads.
    srcs = [
        "//libs/linalg/dense:matrix.c",
        "//libs/linalg/exact:decimal.cc",
        "//libs/linalg/exact:number.c",
        "//libs/linalg/exact:typed.c",
        "//libs/proof/certificate:rounding.c",
    ] + glob([
        "*.c",
        "*.h",
    ]),
    linkopts = ["-ldl"],
    deps = [
        "//third_party:flint",  # Before GMP's archive.
        "//third_party:gmp",
        "//libs/base",
        "//libs/proof/certificate:headers",
    ],
    alwayslink = True,
)
