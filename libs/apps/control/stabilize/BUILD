load("//libs:rules.bzl", "library")

library(
    name = "stabilize",
    deps = ["//libs/apps/control/place"],
)
