load("//libs:rules.bzl", "library_with_lanes")

library_with_lanes(
    name = "proof",
    data = [":schubert-arb.so"],
    linkopts = ["-ldl"],
    precisions = ["double"],
    deps = ["//libs/continuation"],
)

# Everything that uses Arb, so that only the runs that need it load it.
cc_binary(
    name = "schubert-arb.so",
    srcs = ["rounding.c"] + glob([
        "*.h",
        "arb/*.c",
        "arb/*.h",
    ]),
    linkopts = [
        "-ldl",
        "-Wl,--version-script=$(location arb/exports.lds)",
    ],
    linkshared = True,
    visibility = ["//visibility:public"],
    deps = [
        "arb/exports.lds",
        "//third_party:flint",  # Before the library that brings GMP's archive.
        "//libs/continuation:headers",
    ],
)
