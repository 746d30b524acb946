load("//tests:rules.bzl", "pipeline_test")

pipeline_test(
    name = "install_test",
    data = ["host.c", "settings.c", "//tools/scripts:installable"],
)

pipeline_test(
    name = "first_run_test",
    data = [
        "//:run",
        "//tools/scripts:common",
    ],
)
