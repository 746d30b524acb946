load("//tools:rules.bzl", "tool")

tool(
    name = "problem",
    deps = [
        "//libs/io/import",
        "//libs/io/records/census",
    ],
)
