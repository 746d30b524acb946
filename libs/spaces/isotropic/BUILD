load("//libs:rules.bzl", "library")

library(
    name = "isotropic",
    deps = [
        "//libs/spaces/isotropic/varieties",
        "//libs/spaces/problem/chart",
        "//libs/spaces/problem/listing",
    ],
)
