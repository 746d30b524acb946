load("//tests:rules.bzl", "pipeline_test")

pipeline_test(
    name = "parts_test",
    data = glob(["format-1/**"]),
)
