load("//libs:rules.bzl", "library")

library(
    name = "filter",
    deps = [
        "//libs/front/cli",
        "//libs/io/records/solution",
        "//libs/solver/claims",
    ],
)
