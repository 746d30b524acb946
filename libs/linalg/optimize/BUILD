load("//libs:rules.bzl", "library")

library(
    name = "optimize",
    deps = ["//libs/linalg/dense"],
)
