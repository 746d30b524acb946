load("//libs:rules.bzl", "library")

library(
    name = "labels",
    deps = [
        "//libs/apps/galois",
        "//libs/io/process",
    ],
)
