load("//libs:rules.bzl", "library")

library(
    name = "driver",
    deps = ["//libs/continuation"],
)
