load("//libs:rules.bzl", "library")

exports_files(["matrix.c"])

library(
    name = "dense",
    deps = [
        "//libs/base",
        "//third_party:lapack",
    ],
)
