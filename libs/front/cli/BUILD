load("//libs:rules.bzl", "library")

exports_files(["version.h"])

library(
    name = "cli",
    # Nothing refers to startup.c, which runs before main.
    alwayslink = True,
    linkopts = ["-Wl,--wrap=mmap"],
    deps = ["//libs/io/stream"],
)
