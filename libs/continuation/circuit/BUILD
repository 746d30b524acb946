load("//libs:rules.bzl", "ALL_PRECISIONS", "library_with_lanes")

library_with_lanes(
    name = "circuit",
    precisions = ALL_PRECISIONS,
    deps = ["//libs/linalg/lanes"],
)
