load("//libs:rules.bzl", "library_with_lanes")

library_with_lanes(
    name = "lanes",
    precisions = ["double"],
    deps = ["//libs/proof/certificate"],
)
