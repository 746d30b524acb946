load("//libs:rules.bzl", "library")

library(
    name = "binary",
    deps = [
        "//libs/io/import/text",
        "//third_party:expat",
        "//third_party:matio",
        "//third_party:zlib",
    ],
)
