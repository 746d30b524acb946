load("//tests:rules.bzl", "pipeline_test", "unit_test")

unit_test(
    name = "galois_test",
    deps = [
        "//libs/apps/galois/theorem",
        "//libs/io/records/galois",
    ],
)

pipeline_test(name = "groups_test")

pipeline_test(
    name = "long_test",
    tags = ["manual"],
)
