load("//libs:rules.bzl", "library")

library(
    name = "control",
    deps = [
        "//libs/apps/control/certify",
        "//libs/apps/control/stabilize",
    ],
)
