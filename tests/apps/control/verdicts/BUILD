load("//tests:rules.bzl", "pipeline_test")

SCRIPTS = glob(["*.py"])

pipeline_test(
    name = "transfers_test",
    data = SCRIPTS,
    tags = ["manual"],
)
