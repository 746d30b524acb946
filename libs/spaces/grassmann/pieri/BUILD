load("//libs:rules.bzl", "library")

library(
    name = "pieri",
    deps = [
        "//libs/continuation/solve",
        "//libs/spaces/grassmann/family",
        "//libs/spaces/grassmann/poset",
        "//libs/spaces/problem/walk",
    ],
)
