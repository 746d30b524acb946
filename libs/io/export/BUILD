load("//libs:rules.bzl", "library")

library(
    name = "export",
    deps = ["//libs/io/records/census"],
)
