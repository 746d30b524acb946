load("//libs:rules.bzl", "library_with_lanes")

library_with_lanes(
    name = "annihilator",
    precisions = ["double"],
    deps = [
        "//libs/linalg/lanes",
        "//libs/spaces/problem/type",
    ],
)
