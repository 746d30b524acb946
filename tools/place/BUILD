load("//tools:rules.bzl", "tool")

tool(
    name = "place",
    deps = [
        "//libs/front/filter",
        "//libs/io/records/plant",
    ],
)
