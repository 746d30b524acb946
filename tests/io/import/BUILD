load("//tests:rules.bzl", "pipeline_test", "unit_test")

unit_test(
    name = "import_test",
    linkopts = ["-lmatio"],
    deps = ["//libs/io/import"],
)

pipeline_test(
    name = "planes_test",
    data = ["save_forms.py"],
)

pipeline_test(name = "limits_test")

cc_binary(
    name = "flip_bits",
    testonly = True,
    srcs = ["flip_bits.c"],
    deps = ["//libs/io/import"],
)

pipeline_test(
    name = "binaries_test",
    data = [
        "damaged.mat",
        "save_binaries.py",
        ":flip_bits",
    ],
)

pipeline_test(
    name = "subspaces_test",
    data = ["save_subspaces.py"],
)
