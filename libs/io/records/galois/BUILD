load("//libs:rules.bzl", "library")

library(
    name = "galois",
    deps = [
        "//libs/apps/galois/answer",
        "//libs/apps/galois/fibration",
        "//libs/io/stream",
    ],
)
