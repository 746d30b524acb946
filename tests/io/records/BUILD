load("//tests:rules.bzl", "pipeline_test")

pipeline_test(
    name = "plants_test",
    data = glob([
        "*.mat",
        "*.plant",
        "*.py",
        "*.xlsx",
    ]),
)
