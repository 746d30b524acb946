load("//libs:rules.bzl", "library")

library(
    name = "approach",
    deps = ["//libs/spaces/problem/posed"],
)
