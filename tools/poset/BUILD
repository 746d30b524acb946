load("//tools:rules.bzl", "tool")

tool(
    name = "poset",
    deps = ["//libs/front/filter"],
)
