load("//libs:rules.bzl", "library")

library(
    name = "solve",
    deps = ["//libs/continuation/singular"],
)
