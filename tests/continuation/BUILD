load("//libs:rules.bzl", "ALL_PRECISIONS", "lane_builds")
load("//tests:rules.bzl", "unit_test")

unit_test(
    name = "continuation_test",
    deps = [
        "//libs/continuation/solve",
        "//libs/proof",
        "//tests/support:each_isa",
        "//tests/support:jacobian",
    ] + lane_builds(
        "kernels",
        glob(["*_lanes.c"]),
        ["//libs/continuation/track"],
        ALL_PRECISIONS,
    ),
)
