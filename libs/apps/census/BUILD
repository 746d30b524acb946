load("//libs:rules.bzl", "library")

library(
    name = "census",
    deps = [
        "//libs/apps/galois",
        "//libs/spaces/grassmann/vakil",
    ],
)
