load("//libs:rules.bzl", "library")

library(
    name = "solution",
    deps = [
        "//libs/io/stream",
        "//libs/solver",
    ],
)
