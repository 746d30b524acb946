load("//tests:rules.bzl", "pipeline_test")

exports_files(["with_slurm.sh"])

DATA = ["engines.sh", "//tools/cluster"]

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

pipeline_test(
    name = "mock_slurm_test",
    data = DATA + ["mock_slurm.sh"],
)
