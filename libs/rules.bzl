"""How a library is declared, and which libraries may use which."""

# Lowest first. A library is visible to its own layer and those after it, so the arrows run one way.
LAYERS = ["base", "linalg", "continuation", "proof", "spaces", "solver", "apps", "io", "front"]

def layer_visibility():
    """The packages that may depend on the calling library."""
    position = LAYERS.index(native.package_name().split("/")[1])
    higher = ["libs/" + name for name in LAYERS[position:]]
    return ["//%s:__subpackages__" % name for name in higher + ["benchmarks", "tests", "tools"]]

def library(name, deps = [], **attributes):
    """The folder's sources and headers as one library. Lane kernels are built separately."""
    native.cc_library(
        name = name,
        srcs = native.glob(["*.c", "*.cc"], exclude = ["*_lanes.c"]),
        hdrs = native.glob(["*.h"]),
        deps = deps,
        visibility = layer_visibility(),
        **attributes
    )

    # For the prover's plug-in, which shares the library's types but links none of it.
    native.cc_library(
        name = "headers",
        hdrs = native.glob(["*.h"]),
        deps = [label + ":headers" for label in deps if label.startswith("//libs/")],
        visibility = layer_visibility(),
    )

_INSTRUCTION_SETS = {
    "portable": [],
    "avx2": ["-mavx2", "-mfma"],
    "avx512": ["-mavx512f", "-mavx512dq", "-mavx512vl", "-mfma"],
}

# The precisions that CHOOSE_BUILD and CHOOSE_ANY_BUILD of lanes/isa.h need.
DOUBLES_OR_BETTER = ["double", "double_double", "wide"]
ALL_PRECISIONS = ["single"] + DOUBLES_OR_BETTER

# On Zen 3, where the determinant's code fell within a cache line changed a run's time by a tenth.
_LANE_OPTIONS = ["-falign-functions=64"]

def _if_built(isa, value):
    """The value, in those configurations that have the instruction set."""
    return select({
        "//libs/linalg/lanes:only_avx2": value if isa in ["avx2", "wide"] else [],
        "//libs/linalg/lanes:only_avx512": value if isa in ["avx512", "wide"] else [],
        "//libs/linalg/lanes:x86_64": value,
        "//conditions:default": value if isa in ["portable", "wide"] else [],
    })

def lane_builds(name, sources, deps, precisions = DOUBLES_OR_BETTER, **attributes):
    """Compiles the sources once for each precision and instruction set. Returns the targets."""
    targets = []
    for precision in precisions:
        for isa, flags in ({"wide": []} if precision == "wide" else _INSTRUCTION_SETS).items():
            target = "_".join([name] + ([] if precision in ["double", "wide"] else [precision]) + [isa])
            native.cc_library(
                name = target,
                srcs = native.glob(["*.h"]) + _if_built(isa, sources),
                copts = _LANE_OPTIONS + ["-DLANES_" + isa.upper(), "-DLANES_" + precision.upper()] +
                        _if_built(isa, flags),
                deps = deps,
                **attributes
            )
            targets.append(":" + target)
    return targets

def library_with_lanes(name, deps = [], precisions = DOUBLES_OR_BETTER, **attributes):
    """A library whose *_lanes.c files are compiled once for each build."""
    library(name, deps = deps + lane_builds(name, native.glob(["*_lanes.c"]), deps, precisions), **attributes)
