PRODUCTS = ["//tools/cluster", "//libs/front/schubert:libschubert.so.1", "//tools", "//tools/program:schubert"]

genrule(
    name = "list_products",
    srcs = PRODUCTS,
    outs = ["products.txt"],
    cmd = "printf '%s\\n' " + " ".join(["$(rootpaths %s)" % name for name in PRODUCTS]) + " >$@",
)

exports_files(["layout.py", "notices.sh"])

filegroup(
    name = "common",
    srcs = ["bazel.sh", "common.sh", "system.sh"],
    visibility = ["//visibility:public"],
)

# All that lay-out.sh needs.
filegroup(
    name = "installable",
    srcs = PRODUCTS + glob(["*.awk", "*.in"]) + [
        "lay-out.sh",
        "products.txt",
        "//libs/front/schubert:schubert.h",
        "//tools/macaulay2:FastSchubert.m2",
    ],
    visibility = ["//benchmarks:__pkg__", "//tests:__subpackages__"],
)
