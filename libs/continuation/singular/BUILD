load("//libs:rules.bzl", "library_with_lanes")

library_with_lanes(
    name = "singular",
    deps = ["//libs/continuation/monodromy"],
)
