load("//libs:rules.bzl", "library")

exports_files([
    "decimal.cc",
    "number.c",
    "typed.c",
])

library(
    name = "exact",
    deps = [
        "//libs/linalg/wide",
        "//third_party:gmp",
    ],
)
