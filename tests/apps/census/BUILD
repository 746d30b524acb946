load("//tests:rules.bzl", "pipeline_test", "unit_test")

unit_test(
    name = "sieve_test",
    deps = ["//libs/apps/census"],
)

pipeline_test(
    name = "census_test",
    data = [
        "cycle_types.py",
        "lists.py",
    ],
)

pipeline_test(
    name = "long_test",
    tags = ["manual"],
)
