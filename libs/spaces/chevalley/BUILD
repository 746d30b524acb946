load("//libs:rules.bzl", "ALL_PRECISIONS", "library_with_lanes")

library_with_lanes(
    name = "chevalley",
    precisions = ALL_PRECISIONS,
    deps = [
        "//libs/continuation/solve",
        "//libs/spaces/problem/posed",
        "//libs/spaces/problem/walk",
    ],
)
