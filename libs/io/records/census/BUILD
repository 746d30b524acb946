load("//libs:rules.bzl", "library")

library(
    name = "census",
    deps = ["//libs/io/stream"],
)
