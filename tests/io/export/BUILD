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

# Needs Octave, Macaulay2, Singular, GAP, PHCpack and LaTeX: ./run test-exports installs them.
pipeline_test(
    name = "programs_test",
    data = [
        ":streams",
        "//docs:guides/files.md",
    ],
    tags = ["manual"],
)
