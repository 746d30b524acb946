load("//libs:rules.bzl", "library")

library(
    name = "monodromy",
    deps = ["//libs/continuation/driver"],
)
