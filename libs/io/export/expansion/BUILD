load("//libs:rules.bzl", "library")

library(
    name = "expansion",
    deps = ["//libs/spaces"],
)
