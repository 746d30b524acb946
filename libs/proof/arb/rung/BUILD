# Arb as the top rung of the ladder of precisions. Only the plug-in may link it.
cc_library(
    name = "rung",
    srcs = glob(["*.c"]),
    hdrs = glob(["*.h"]),
    visibility = ["//libs/proof/arb/entry:__pkg__"],
    deps = ["//libs/proof/arb"],
)
