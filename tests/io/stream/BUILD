load("//tests:rules.bzl", "unit_test")

unit_test(
    name = "stream_test",
    deps = [
        "//libs/io/stream",
    ],
)
