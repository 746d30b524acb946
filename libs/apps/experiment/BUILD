load("//libs:rules.bzl", "library")

library(
    name = "experiment",
    deps = ["//libs/solver"],
)
