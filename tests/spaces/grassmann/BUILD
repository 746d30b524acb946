load("//tests:rules.bzl", "pipeline_test", "unit_test")

_DEPS = [
    "//libs/spaces/grassmann/groebner",
    "//libs/spaces/grassmann/pluecker",
    "//libs/spaces/grassmann/sagbi",
    "//tests/support:direct_paths",
]

unit_test(
    name = "paper_test",
    srcs = ["paper_test.cc"],
    deps = _DEPS,
)

unit_test(
    name = "grassmann_test",
    srcs = [
        "family_test.cc",
        "poset_test.cc",
    ],
    data = ["@judges"],
    deps = [
        "//libs/solver",
        "//tests/support:jacobian",
    ],
)

pipeline_test(name = "count_test")

pipeline_test(
    name = "methods_test",
    data = ["agreement.sh"],
)

# The sweeps: the methods on their own, and then through the tools.
unit_test(
    name = "losses_sweep",
    srcs = ["paper_test.cc"],
    args = [
        "--gtest_also_run_disabled_tests",
        "--gtest_filter=*Sweep*",
    ],
    tags = ["manual"],
    deps = _DEPS,
)

pipeline_test(
    name = "tools_sweep",
    timeout = "long",
    data = ["agreement.sh"],
    tags = ["manual"],
)
