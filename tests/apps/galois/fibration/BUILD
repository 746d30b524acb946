load("//tests:rules.bzl", "pipeline_test", "unit_test")

unit_test(
    name = "fibration_test",
    deps = [
        "//libs/apps/census",
        "//libs/io/records/galois",
    ],
)

pipeline_test(
    name = "geometry_test",
    data = ["realize.py"],
)
