load("//libs:rules.bzl", "library")

library(
    name = "plant",
    deps = [
        "//libs/apps/control/law",
        "//libs/io/import",
    ],
)
