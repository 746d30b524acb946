load("//tools:rules.bzl", "tool")

tool(
    name = "experiment",
    deps = ["//libs/io/records/experiment"],
)
