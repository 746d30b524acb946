load("//libs:rules.bzl", "library")

library(
    name = "spaces",
    deps = [
        "//libs/spaces/flag",
        "//libs/spaces/grassmann",
        "//libs/spaces/isotropic",
    ],
)
