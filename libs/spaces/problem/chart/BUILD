load("//libs:rules.bzl", "library")

library(
    name = "chart",
    deps = [
        "//libs/spaces/problem",
        "//libs/spaces/problem/nested",
    ],
)
