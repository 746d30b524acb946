load("//libs:rules.bzl", "library")

library(
    name = "text",
    deps = ["//libs/io/import/saved"],
)
