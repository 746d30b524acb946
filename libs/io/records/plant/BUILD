load("//libs:rules.bzl", "library")

library(
    name = "plant",
    deps = [
        "//libs/apps/control",
        "//libs/io/import",
    ],
)
