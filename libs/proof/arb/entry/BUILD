package(default_visibility = ["//libs/proof:__pkg__"])

exports_files(["exports.lds"])

# All the code of the plug-in. Nothing else may link it.
cc_library(
    name = "entry",
    srcs = ["entry.c"],
    deps = [
        "//libs/proof/arb/orbits",
        "//libs/proof/arb/rung",
        "//libs/proof/arb/tubes",
    ],
    alwayslink = True,
)
