# The steps of a certified path that the lanes leave. Only the plug-in may link it.
cc_library(
    name = "tubes",
    srcs = ["//libs/proof/certificate:pace.c"] + glob(["*.c"]),
    hdrs = glob(["*.h"]),
    visibility = ["//libs/proof/arb/entry:__pkg__"],
    deps = ["//libs/proof/arb"],
)
