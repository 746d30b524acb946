# Every tool and their plug-in, for the tests, the benchmarks and the installer.
filegroup(
    name = "tools",
    srcs = [
        "//libs/certify:schubert-arb.so",
        "//tools/convert:schubert-convert",
        "//tools/experiment:schubert-experiment",
        "//tools/galois:schubert-galois",
        "//tools/parts:schubert-parts",
        "//tools/place:schubert-place",
        "//tools/plot:schubert-plot",
        "//tools/poset:schubert-poset",
        "//tools/problem:schubert-problem",
        "//tools/solve:schubert-solve",
        "//tools/start:schubert-start",
        "//tools/track:schubert-track",
        "//tools/verify:schubert-verify",
    ],
    visibility = ["//visibility:public"],
)
