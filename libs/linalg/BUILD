load("//libs:rules.bzl", "library")

config_setting(
    name = "x86_64",
    values = {"cpu": "k8"},
    visibility = ["//visibility:public"],
)

[config_setting(
    name = "only_" + isa,
    values = {
        "cpu": "k8",
        "define": "isa=" + isa,
    },
    visibility = ["//visibility:public"],
) for isa in [
    "avx2",
    "avx512",
]]

_WITHOUT_LAPACK = ["decimal.cc", "matrix.c", "number.c"]

# For the prover's plug-in. With LAPACK it would hold a second OpenBLAS, which starts its own threads.
cc_library(
    name = "without_lapack",
    srcs = _WITHOUT_LAPACK,
    hdrs = glob(["*.h"]),
    visibility = ["//libs/continuation:__pkg__"],
    deps = [
        "//libs/base",
        "//third_party:gmp",
    ],
)

library(
    name = "linalg",
    exclude = _WITHOUT_LAPACK,
    deps = [
        ":without_lapack",
        "//third_party:lapack",
        "//third_party:qd",
    ],
)
