cc_binary(
    name = "kernels",
    srcs = ["kernels.c"],
    deps = [
        "//libs/cli",
        "//libs/solve",
    ],
)

_PROGRAMS = [
    "engines",
    "peers",
    "scale",
    "table1",
]

[sh_binary(
    name = name,
    srcs = [name + ".py"],
    data = glob(
        ["*.py"],
        exclude = [program + ".py" for program in _PROGRAMS],
    ) + [
        "//cluster",
        "//plots:benchmark_scripts",
        "//tests/cluster:with_slurm.sh",
        "//tools",
    ],
    visibility = ["//tests/benchmarks:__pkg__"],
) for name in _PROGRAMS]
