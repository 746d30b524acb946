load("//libs:rules.bzl", "library")

library(
    name = "import",
    deps = [
        "//libs/io/import/binary",
    ],
)
