load("//libs:rules.bzl", "library")

library(
    name = "figure",
    deps = [
        "//libs/io/process",
        "//libs/linalg/exact",
        "//libs/spaces/problem/type",
        "//plots:scripts",
    ],
)
