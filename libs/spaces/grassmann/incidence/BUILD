load("//libs:rules.bzl", "ALL_PRECISIONS", "library_with_lanes")

library_with_lanes(
    name = "incidence",
    precisions = ALL_PRECISIONS,
    deps = [
        "//libs/continuation/track",
        "//libs/spaces/problem/annihilator",
    ],
)
