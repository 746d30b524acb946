load("//tests:rules.bzl", "unit_test")

unit_test(
    name = "exact_test",
    deps = [
        "//libs/linalg/exact",
        "//tests/linalg:rationals",
    ],
)
