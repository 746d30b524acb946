load("//tests:rules.bzl", "pipeline_test")

filegroup(
    name = "streams",
    srcs = glob(["*.stream"]),
    visibility = ["//tests:__subpackages__"],
)

pipeline_test(
    name = "convert_test",
    data = [":streams", "sparse-flags.problem"],
)

pipeline_test(
    name = "exact_test",
    data = [":streams", "exact_answers.sh"],
)

# Needs Octave, Macaulay2, Singular, GAP, PHCpack and LaTeX: ./run test-exports installs them.
pipeline_test(
    name = "programs_test",
    data = [
        "exact_answers.sh",
        ":streams",
        "//docs:guides/files.md",
    ],
    tags = ["manual"],
)
