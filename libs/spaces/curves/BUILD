load("//libs:rules.bzl", "ALL_PRECISIONS", "library_with_lanes")

library_with_lanes(
    name = "curves",
    precisions = ALL_PRECISIONS,
    deps = [
        "//libs/spaces/grassmann/poset",
        "//libs/spaces/problem/nested",
    ],
)
