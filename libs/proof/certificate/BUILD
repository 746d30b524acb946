load("//libs:rules.bzl", "library")

exports_files([
    "pace.c",
    "rounding.c",
])

library(
    name = "certificate",
    deps = [
        "//libs/continuation",
        "//libs/linalg/exact",
    ],
)
