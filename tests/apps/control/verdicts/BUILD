load("//tests:rules.bzl", "pipeline_test")

filegroup(
    name = "scripts",
    srcs = glob(["*.py"]),
    visibility = ["//benchmarks:__pkg__"],
)

pipeline_test(
    name = "verdicts_test",
    data = [":scripts"] + glob(["plants/*"]),
)
