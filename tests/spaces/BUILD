load("//tests:rules.bzl", "pipeline_test", "unit_test")

exports_files(["random_types.py"])

unit_test(
    name = "spaces_test",
    deps = [
        "//libs/solver",
        "//libs/spaces/curves",
        "//tests/support:direct_paths",
        "//tests/support:jacobian",
    ],
)

pipeline_test(
    name = "problem_test",
    data = glob(["*.py"]),
)

pipeline_test(
    name = "solve_test",
    data = glob(["*.py"]) + ["//docs:guides/spaces.md"],
)
