load("//libs:rules.bzl", "library")

library(
    name = "orbits",
    deps = [
        "//libs/proof",
        "//libs/spaces/problem",
    ],
)
