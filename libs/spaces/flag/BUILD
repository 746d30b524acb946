load("//libs:rules.bzl", "library")

library(
    name = "flag",
    deps = [
        "//libs/spaces/chevalley",
        "//libs/spaces/problem/chart",
        "//libs/spaces/problem/listing",
    ],
)
