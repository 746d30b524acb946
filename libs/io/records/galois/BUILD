load("//libs:rules.bzl", "library")

library(
    name = "galois",
    deps = [
        "//libs/apps/galois",
        "//libs/apps/galois/fibration",
        "//libs/io/stream",
    ],
)
