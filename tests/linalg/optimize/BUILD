load("//tests:rules.bzl", "unit_test")

unit_test(
    name = "optimize_test",
    deps = ["//libs/linalg/optimize"],
)
