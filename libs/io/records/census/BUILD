load("//libs:rules.bzl", "library")

library(
    name = "census",
    deps = [
        "//libs/apps/census",
        "//libs/io/records/galois",
    ],
)
