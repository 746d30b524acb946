load("//libs:rules.bzl", "library")

library(
    name = "transfer",
    deps = ["//libs/apps/control/plant"],
)
