load("//libs:rules.bzl", "library")

library(
    name = "process",
    deps = ["//libs/base"],
)
