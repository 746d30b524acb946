load("//libs:rules.bzl", "library")

library(
    name = "parts",
    deps = [
        "//libs/front/filter",
        "//libs/io/records/census",
    ],
)
