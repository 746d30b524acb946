load("//libs:rules.bzl", "library")

library(
    name = "family",
    deps = [
        "//libs/spaces/grassmann/incidence",
        "//libs/spaces/problem/posed",
    ],
)
