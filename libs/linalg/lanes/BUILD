load("//libs:rules.bzl", "library")

config_setting(
    name = "x86_64",
    values = {"cpu": "k8"},
    visibility = ["//visibility:public"],
)

[config_setting(
    name = "only_" + isa,
    values = {
        "cpu": "k8",
        "define": "isa=" + isa,
    },
    visibility = ["//visibility:public"],
) for isa in [
    "avx2",
    "avx512",
]]

library(
    name = "lanes",
    deps = ["//libs/linalg/wide"],
)
