load("//tests:rules.bzl", "pipeline_test", "unit_test")

unit_test(
    name = "solver_test",
    deps = ["//tests/support:direct_paths"],
)

pipeline_test(name = "answers_test")

pipeline_test(
    name = "special_position_test",
    data = glob(["*.problem"]),
)

pipeline_test(
    name = "sweep_test",
    timeout = "long",
    tags = ["manual"],
)

pipeline_test(
    name = "singular_test",
    data = ["ask_singular.py", "degenerate.py"],
)

pipeline_test(
    name = "near_special_test",
    data = ["crowded.py"] + glob(["hidden-*.problem", "nearly-*.problem"]),
)

exports_files(["nearly-singular.problem"])
