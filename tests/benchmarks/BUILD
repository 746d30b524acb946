load("//tests:rules.bzl", "pipeline_test")

pipeline_test(
    name = "table1_test",
    data = ["//benchmarks:table1"],
)

pipeline_test(
    name = "timing_test",
    data = ["//benchmarks:table1"],
)

pipeline_test(
    name = "control_test",
    data = ["//benchmarks:control"],
)
