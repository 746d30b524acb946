load("//libs:rules.bzl", "library")

library(
    name = "horn",
    deps = ["//libs/spaces/grassmann"],
)
