load("//libs:rules.bzl", "library")

library(
    name = "form",
    deps = ["//libs/spaces/problem"],
)
