load("//libs:rules.bzl", "library")

library(
    name = "control",
    deps = [
        "//libs/linalg/optimize",
        "//libs/solver",
        "//libs/spaces/curves",
    ],
)
