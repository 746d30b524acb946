load("//libs:rules.bzl", "library")

library(
    name = "saved",
    deps = ["//libs/io/stream"],
)
