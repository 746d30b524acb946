load("//tools:rules.bzl", "tool")

tool(
    name = "verify",
    deps = [
        "//libs/io/records/experiment",
        "//libs/front/filter",
    ],
)
