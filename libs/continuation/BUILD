load("//libs:rules.bzl", "ALL_PRECISIONS", "library_with_lanes")

library_with_lanes(
    name = "continuation",
    precisions = ALL_PRECISIONS,
    deps = [
        "//libs/continuation/circuit",
        "//libs/continuation/track",
    ],
)
