load("//tests:rules.bzl", "pipeline_test")

# //tests/tools/python runs these, since it has the wheel installed.
filegroup(
    name = "package_users",
    srcs = glob(["*/package_test.py", "*/*.problem"]),
    visibility = ["//tests/tools/python:__pkg__"],
)

[pipeline_test(
    name = "release_%s_test" % release,
    data = glob([release + "/**"]) + [
        "opens_whole.py",
        "promises.sh",
        "//libs/front/schubert:libschubert.so.1",
        "//libs/front/schubert:schubert.h",
    ],
) for release in ["4434db2", "47f47b4"]]
