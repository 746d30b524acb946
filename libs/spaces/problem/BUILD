load("//libs:rules.bzl", "library")

library(
    name = "problem",
    deps = [
        "//libs/spaces/flag/poset",
        "//libs/spaces/grassmann/poset",
        "//libs/spaces/isotropic/form",
        "//libs/spaces/isotropic/poset",
    ],
)
