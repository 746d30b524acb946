package(default_visibility = ["//tests:__subpackages__"])

exports_files(["pipeline.sh"])

cc_library(
    name = "support",
    testonly = True,
    hdrs = ["support.h"],
    deps = [
        "//libs/stream",
        "//third_party:gtest",
    ],
)

cc_library(
    name = "direct_route",
    testonly = True,
    hdrs = ["direct_route.h"],
    deps = [
        ":support",
        "//libs/solve",
    ],
)
