load("//libs:rules.bzl", "library")

library(
    name = "nested",
    deps = ["//libs/continuation"],
)
