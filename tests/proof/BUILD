load("//tests:rules.bzl", "pipeline_test", "unit_test")

unit_test(
    name = "certify_test",
    deps = [
        "//libs/apps/control/certify",
        "//libs/proof/paths",
        "//libs/solver",
        "//tests/support:each_isa",
    ],
)

pipeline_test(
    name = "flags_test",
    data = ["precise_residual.py"],
)

pipeline_test(name = "regions_test")
