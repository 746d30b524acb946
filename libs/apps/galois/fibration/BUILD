load("//libs:rules.bzl", "library")

library(
    name = "fibration",
    deps = ["//libs/spaces/horn"],
)
