load("//libs:rules.bzl", "library")

library(
    name = "kinds",
    deps = [
        "//libs/io/plot/figure",
        "//libs/io/plot/survey",
    ],
)
