"""How tests are declared."""

def unit_test(name, deps, srcs = None, **attributes):
    """A GoogleTest program, by default from the folder's *_test.cc files."""
    native.cc_test(
        name = name,
        size = "medium",
        srcs = srcs or native.glob(["*_test.cc", "*.h"]),
        # The test code itself is not worth optimizing.
        copts = ["-O0", "-U_FORTIFY_SOURCE"],
        deps = deps + ["//tests/support"],
        **attributes
    )

def pipeline_test(name, data = [], **attributes):
    """NAME.sh, which sources tests/support/pipeline.sh and so has every tool on its PATH."""
    native.sh_test(
        name = name,
        size = "medium",
        srcs = [name + ".sh"],
        data = data + ["//:README.md", "//examples", "//tests/support:pipeline.sh", "//tools", "@judges"],
        **attributes
    )
