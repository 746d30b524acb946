load("//libs:rules.bzl", "library")

library(
    name = "listing",
    deps = ["//libs/spaces/problem/type"],
)
