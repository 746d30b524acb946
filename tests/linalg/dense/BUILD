load("//tests:rules.bzl", "unit_test")

unit_test(
    name = "dense_test",
    deps = [
        "//libs/linalg/dense",
        "//tests/linalg:rationals",
    ],
)
