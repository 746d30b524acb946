load("//libs:rules.bzl", "library")

library(
    name = "stream",
    deps = ["//libs/spaces"],
)
