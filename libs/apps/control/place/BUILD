load("//libs:rules.bzl", "library")

library(
    name = "place",
    deps = [
        "//libs/apps/control/equations",
        "//libs/linalg/optimize",
    ],
)
