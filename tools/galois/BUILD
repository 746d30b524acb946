load("//tools:rules.bzl", "tool")

tool(
    name = "galois",
    deps = ["//libs/front/census"],
)
