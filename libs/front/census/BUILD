load("//libs:rules.bzl", "library")

library(
    name = "census",
    deps = [
        "//libs/front/parts",
        "//libs/io/labels",
    ],
)
