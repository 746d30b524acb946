load("//libs:rules.bzl", "library")

library(
    name = "type",
    deps = [
        "//libs/base",
        "//third_party:gmp",
    ],
)
