# Exact solutions, and their check. Only the plug-in may link it.
cc_library(
    name = "orbits",
    srcs = glob(["*.c"]),
    hdrs = glob(["*.h"]),
    visibility = ["//libs/proof/arb/entry:__pkg__"],
    deps = ["//libs/proof/arb"],
)
