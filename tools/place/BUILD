load("//tools:rules.bzl", "tool")

tool(
    name = "place",
    deps = [
        "//libs/apps/control",
        "//libs/front/filter",
        "//libs/io/records/plant",
    ],
)
