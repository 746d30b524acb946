load("//libs:rules.bzl", "library")

library(
    name = "certify",
    deps = ["//libs/apps/control/equations"],
)
