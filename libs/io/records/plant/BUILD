load("//libs:rules.bzl", "library")

library(
    name = "plant",
    deps = [
        "//libs/apps/control/law",
        "//libs/apps/control/transfer",
        "//libs/io/import",
    ],
)
