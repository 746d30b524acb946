load("//tests:rules.bzl", "pipeline_test")

pipeline_test(
    name = "streams_test",
    data = ["format-1.stream"],
)

pipeline_test(name = "verify_test")
