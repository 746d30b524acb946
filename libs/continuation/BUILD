load("//libs:rules.bzl", "ALL_PRECISIONS", "library_with_lanes")

library_with_lanes(
    name = "continuation",
    precisions = ALL_PRECISIONS,
    deps = ["//libs/linalg"],
)

# For the prover's plug-in, which reads families and programs but calls nothing here.
cc_library(
    name = "headers",
    hdrs = glob(["*.h"]),
    visibility = ["//libs/proof:__pkg__"],
    deps = ["//libs/linalg:without_lapack"],
)
