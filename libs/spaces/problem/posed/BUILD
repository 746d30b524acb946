load("//libs:rules.bzl", "library")

library(
    name = "posed",
    deps = [
        "//libs/continuation/driver",
        "//libs/proof",
        "//libs/spaces/problem",
        "//libs/spaces/problem/annihilator",
        "//libs/spaces/problem/nested",
    ],
)
