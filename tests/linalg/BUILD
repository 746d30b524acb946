cc_library(
    name = "rationals",
    testonly = True,
    hdrs = ["rationals.h"],
    visibility = [":__subpackages__"],
    deps = [
        "//libs/linalg/exact",
        "//tests/support",
    ],
)
