load("//libs:rules.bzl", "library")

library(
    name = "import",
    deps = [
        "//libs/io/stream",
        "//third_party:expat",
        "//third_party:matio",
        "//third_party:zlib",
    ],
)
