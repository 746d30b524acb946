load("//tests:rules.bzl", "unit_test")

unit_test(
    name = "wide_test",
    deps = [
        "//libs/linalg/wide",
        "//tests/linalg:rationals",
    ],
)
