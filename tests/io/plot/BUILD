load("//tests:rules.bzl", "pipeline_test", "unit_test")

unit_test(
    name = "plot_test",
    deps = ["//libs/io/plot"],
)

pipeline_test(name = "pictures_test")
