load("//tools:rules.bzl", "tool")

tool(
    name = "problem",
    deps = [
        "//libs/apps/census",
        "//libs/io/import",
        "//libs/io/records/census",
    ],
)
