load("//libs:rules.bzl", "library")

library(
    name = "plot",
    deps = [
        "//libs/io/plot/kinds",
    ],
)
