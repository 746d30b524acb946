load("//tests:rules.bzl", "pipeline_test")

pipeline_test(
    name = "exact_test",
    data = [
        "doctor.py",
        "double-3-2.problem",
        "//tests/solver:nearly-singular.problem",
    ],
)

pipeline_test(
    name = "judge_test",
    data = [
        "definitions.gp",
        "judge.py",
        "sweep.py",
        "//tests/spaces:random_types.py",
    ],
)
