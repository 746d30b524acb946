load("//libs:rules.bzl", "library")

library(
    name = "galois",
    deps = [
        "//libs/apps/census",
        "//libs/io/records/census",
    ],
)
