# All that wheels.py packs.
filegroup(
    name = "packable",
    srcs = glob(["schubert/*.py"]) + [
        "schubert/py.typed",
        "wheels.py",
        "//docs:guides/python.md",
        "//libs/front/cli:version.h",
        "//libs/front/schubert:libschubert.so.1",
        "//libs/proof:schubert-arb.so",
        "//tools/scripts:common",
        "//tools/scripts:notices.sh",
    ],
    visibility = ["//visibility:public"],
)
