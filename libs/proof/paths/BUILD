load("//libs:rules.bzl", "library")

library(
    name = "paths",
    deps = ["//libs/proof"],
)
