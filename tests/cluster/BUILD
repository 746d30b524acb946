load("//tests:rules.bzl", "pipeline_test")

exports_files(["with_slurm.sh"])

pipeline_test(
    name = "parts_test",
    data = glob(["format-1/**"]),
)

DATA = ["engines.sh", "//cluster"]

pipeline_test(
    name = "parallel_test",
    data = DATA,
)

# ./run test-slurm. It makes namespaces of its own, so it needs no sandbox.
pipeline_test(
    name = "slurm_test",
    data = DATA + ["with_slurm.sh"],
    tags = ["local", "manual"],
)
