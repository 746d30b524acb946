load("//libs:rules.bzl", "library")

library(
    name = "poset",
    deps = [
        "//libs/spaces/problem/type",
    ],
)
