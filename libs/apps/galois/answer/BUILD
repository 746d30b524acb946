load("//libs:rules.bzl", "library")

library(
    name = "answer",
    deps = ["//libs/apps/galois/theorem"],
)
