load("//libs:rules.bzl", "ALL_PRECISIONS", "lane_builds")
load("//tests:rules.bzl", "unit_test")

unit_test(
    name = "lanes_test",
    deps = [
        "//tests/support:each_isa",
    ] + lane_builds(
        "kernels",
        glob(["*_lanes.c"]),
        ["//libs/linalg/lanes"],
        ALL_PRECISIONS,
    ),
)
