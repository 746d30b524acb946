load("//libs:rules.bzl", "library")

library(
    name = "plant",
    deps = ["//libs/spaces/grassmann"],
)
