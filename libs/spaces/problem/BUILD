load("//libs:rules.bzl", "library")

library(
    name = "problem",
    deps = [
        "//libs/linalg/exact",
        "//libs/spaces/problem/type",
    ],
)
