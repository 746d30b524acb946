workspace(name = "schubert")

# Bazel would download these; the stand-ins keep the build offline.
[local_repository(
    name = name,
    path = "third_party/stand_ins/" + name,
) for name in [
    "bazel_skylib",
    "remote_coverage_tools",
    "rules_cc",
    "rules_java",
    "rules_python",
]]

load("//third_party:judges.bzl", "judges")
load("//third_party:system.bzl", "system_libraries")

judges(name = "judges")

system_libraries(name = "system")
