package(default_visibility = [":__subpackages__"])

# The proofs of the plug-in. Nothing else may link them.
cc_library(
    name = "arb",
    # Not the whole of linalg: with LAPACK it would hold a second OpenBLAS, which starts its own threads.
    srcs = [
        "//libs/linalg/dense:matrix.c",
        "//libs/linalg/exact:decimal.cc",
        "//libs/linalg/exact:number.c",
        "//libs/linalg/exact:typed.c",
        "//libs/proof/certificate:rounding.c",
    ] + glob(["*.c"]),
    hdrs = glob(["*.h"]),
    linkopts = ["-ldl"],
    deps = [
        "//third_party:flint",  # Before GMP's archive.
        "//third_party:gmp",
        "//libs/base",
        "//libs/proof/certificate:headers",
    ],
)
