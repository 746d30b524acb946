load("//tests:rules.bzl", "pipeline_test")

# Needs Macaulay2: ./run test-macaulay2 installs it.
pipeline_test(
    name = "package_test",
    data = [
        "//docs:guides/macaulay2.md",
        "//tools/scripts:installable",
    ],
    tags = ["manual"],
)
