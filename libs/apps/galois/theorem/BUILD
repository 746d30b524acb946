load("//libs:rules.bzl", "library")

library(
    name = "theorem",
    deps = [
        "//libs/apps/galois",
        "//libs/apps/galois/fibration",
        "//libs/proof/paths",
    ],
)
