load("//libs:rules.bzl", "library")

library(
    name = "proof",
    data = [":schubert-arb.so"],
    linkopts = ["-ldl"],
    deps = ["//libs/proof/lanes"],
)

# Everything that uses Arb, so that only the runs that need it load it.
cc_binary(
    name = "schubert-arb.so",
    linkopts = ["-Wl,--version-script=$(location //libs/proof/arb/entry:exports.lds)"],
    linkshared = True,
    visibility = ["//visibility:public"],
    deps = [
        "//libs/proof/arb/entry",
        "//libs/proof/arb/entry:exports.lds",
    ],
)
