load("//libs:rules.bzl", "library")

library(
    name = "equations",
    deps = [
        "//libs/apps/control/law",
        "//libs/solver",
        "//libs/spaces/curves",
    ],
)
