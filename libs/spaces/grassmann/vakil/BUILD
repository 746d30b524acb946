load("//libs:rules.bzl", "library")

library(
    name = "vakil",
    deps = ["//libs/spaces/grassmann"],
)
