load("//tests:rules.bzl", "pipeline_test")

filegroup(
    name = "scripts",
    srcs = glob(["*.py"]),
    visibility = ["//benchmarks:__pkg__"],
)

exports_files(["plants/delay.plant"])

pipeline_test(
    name = "verdicts_test",
    data = [":scripts"] + glob(["plants/*"]),
)
