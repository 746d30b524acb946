load("//tools:rules.bzl", "tool")

tool(
    name = "parts",
    deps = ["//libs/front/census"],
)
