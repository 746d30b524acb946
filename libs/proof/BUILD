load("//libs:rules.bzl", "library_with_lanes")

library_with_lanes(
    name = "proof",
    data = [":schubert-arb.so"],
    linkopts = ["-ldl"],
    precisions = ["double"],
    deps = [
        "//libs/continuation",
        "//libs/linalg/exact",
    ],
)

# Everything that uses Arb, so that only the runs that need it load it.
cc_binary(
    name = "schubert-arb.so",
    # Not the whole of linalg: with LAPACK it would hold a second OpenBLAS, which starts its own threads.
    srcs = [
        "rounding.c",
        "//libs/linalg/dense:matrix.c",
        "//libs/linalg/exact:decimal.cc",
        "//libs/linalg/exact:number.c",
    ] + glob([
        "*.h",
        "arb/*.c",
        "arb/*.h",
    ]),
    linkopts = [
        "-ldl",
        "-Wl,--version-script=$(location arb/exports.lds)",
    ],
    linkshared = True,
    visibility = ["//visibility:public"],
    deps = [
        "arb/exports.lds",
        "//third_party:flint",  # Before GMP's archive.
        "//third_party:gmp",
        "//libs/base",
        "//libs/continuation:headers",
        "//libs/linalg/exact:headers",
    ],
)
