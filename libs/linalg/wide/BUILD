load("//libs:rules.bzl", "library")

library(
    name = "wide",
    deps = [
        "//libs/linalg/dense",
        "//third_party:qd",
    ],
)
