load("//libs:rules.bzl", "library")

library(
    name = "claims",
    deps = ["//libs/solver"],
)
