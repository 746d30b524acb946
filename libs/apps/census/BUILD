load("//libs:rules.bzl", "library")

library(
    name = "census",
    deps = [
        "//libs/apps/galois/answer",
        "//libs/spaces/grassmann/vakil",
        "//libs/spaces/problem/listing",
    ],
)
