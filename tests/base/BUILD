load("//tests:rules.bzl", "pipeline_test", "unit_test")

unit_test(
    name = "base_test",
    deps = [
        "//libs/base",
    ],
)

pipeline_test(name = "threads_test")
