load("//libs:rules.bzl", "library")

library(
    name = "poset",
    deps = [
        "//libs/linalg/exact",
        "//libs/spaces/problem/type",
    ],
)
