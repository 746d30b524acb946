load("//tests:rules.bzl", "pipeline_test")

# tools/scripts/fuzz.sh builds parsers.c with clang and libFuzzer instead.
cc_binary(
    name = "replay",
    testonly = True,
    srcs = glob([
        "*.c",
        "*.h",
    ]),
    deps = [
        "//libs/front/cli",
        "//libs/io/export",
        "//libs/io/import",
    ],
)

pipeline_test(
    name = "replay_test",
    data = [
        "seeds.sh",
        "seeds.txt",
        ":replay",
        "//tests/io/export:streams",
    ],
)
