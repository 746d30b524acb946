load("//libs:rules.bzl", "library")

library(
    name = "experiment",
    deps = [
        "//libs/apps/experiment",
        "//libs/io/stream",
    ],
)
