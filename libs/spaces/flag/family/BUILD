load("//libs:rules.bzl", "library")

library(
    name = "family",
    deps = ["//libs/spaces/problem/posed"],
)
