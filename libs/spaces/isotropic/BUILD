load("//libs:rules.bzl", "library")

library(
    name = "isotropic",
    deps = [
        "//libs/spaces/isotropic/family",
        "//libs/spaces/problem/chart",
    ],
)
