load("//libs:rules.bzl", "library")

library(
    name = "varieties",
    deps = [
        "//libs/spaces/chevalley",
        "//libs/spaces/isotropic/family",
    ],
)
