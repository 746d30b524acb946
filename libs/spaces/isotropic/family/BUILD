load("//libs:rules.bzl", "library")

library(
    name = "family",
    deps = [
        "//libs/spaces/isotropic/form",
        "//libs/spaces/problem/posed",
    ],
)
