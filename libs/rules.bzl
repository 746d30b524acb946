"""How a library is declared, and which libraries may use which."""

# Lowest first. A library is visible only to those after it, so the arrows run one way.
LAYERS = [
    "base",
    "matrix",
    "poset",
    "problem",
    "stream",
    "import",
    "tracker",
    "incidence",
    "instance",
    "carry",
    "monodromy",
    "method",
    "pieri",
    "pluecker",
    "sagbi",
    "groebner",
    "verify",
    "solve",
    "certify",
    "control",
    "experiment",
    "galois",
    "plot",
    "exchange",
    "cli",
    "filter",
    "parts",
    "schubert",
]

def layer_visibility():
    """The packages that may depend on the calling library."""
    position = LAYERS.index(native.package_name().split("/")[1])
    higher = ["libs/" + name for name in LAYERS[position + 1:]]
    return ["//%s:__subpackages__" % name for name in higher + ["benchmarks", "tests", "tools"]]

def library(name, deps = [], exclude = [], **attributes):
    """The folder's sources and headers as one library. Lane kernels are built separately."""
    native.cc_library(
        name = name,
        srcs = native.glob(["*.c", "*.cc"], exclude = ["*_lanes.c"] + exclude),
        hdrs = native.glob(["*.h"]),
        deps = deps,
        visibility = layer_visibility(),
        **attributes
    )

_LANE_BUILDS = {
    "portable": [],
    "avx2": ["-mavx2", "-mfma"],
    "avx512": ["-mavx512f", "-mavx512dq", "-mavx512vl", "-mfma"],
    "wide": [],
}

# On Zen 3, where the determinant's code fell within a cache line changed a run's time by a tenth.
_LANE_OPTIONS = ["-falign-functions=64"]

def library_with_lanes(name, deps = []):
    """A library whose *_lanes.c files are compiled once for each build in tracker/isa.h."""
    headers = native.glob(["*.h"])
    for build, flags in _LANE_BUILDS.items():
        sources = native.glob(["*_lanes.c"])
        on_x86 = "//libs/tracker:x86_64"
        native.cc_library(
            name = name + "_" + build,
            srcs = headers + (select({on_x86: sources, "//conditions:default": []}) if flags else sources),
            copts = _LANE_OPTIONS + ["-DLANES_" + build.upper()] +
                    select({on_x86: flags, "//conditions:default": []}),
            deps = deps,
        )
    library(name, deps = deps + [":%s_%s" % (name, build) for build in _LANE_BUILDS])
