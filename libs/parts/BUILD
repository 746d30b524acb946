load("//libs:rules.bzl", "library")

library(
    name = "parts",
    deps = [
        "//libs/filter",
    ],
)
