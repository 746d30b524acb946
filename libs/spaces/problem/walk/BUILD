load("//libs:rules.bzl", "library")

library(
    name = "walk",
    deps = ["//libs/continuation/driver"],
)
