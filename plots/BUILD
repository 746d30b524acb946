exports_files(["style.gp"])

genrule(
    name = "embed",
    srcs = glob(["*.gp"]),
    outs = ["scripts.c"],
    cmd = "$(location embed.sh) $(SRCS) >$@",
    tools = ["embed.sh"],
)

cc_library(
    name = "scripts",
    srcs = ["scripts.c"],
    hdrs = ["scripts.h"],
    visibility = ["//libs/io/plot/figure:__pkg__"],
)

filegroup(
    name = "benchmark_scripts",
    srcs = ["style.gp"] + glob(["benchmarks/*.gp"]),
    visibility = ["//benchmarks:__pkg__"],
)
