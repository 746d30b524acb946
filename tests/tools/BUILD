load("//tests:rules.bzl", "pipeline_test")

pipeline_test(
    name = "layout_test",
    data = ["//tools/scripts:layout.py"],
)
