load("//libs:rules.bzl", "ALL_PRECISIONS", "library_with_lanes")

library_with_lanes(
    name = "pluecker",
    precisions = ALL_PRECISIONS,
    deps = ["//libs/spaces/problem/posed"],
)
