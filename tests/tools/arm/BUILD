load("@bazel_tools//tools/cpp:unix_cc_toolchain_config.bzl", "cc_toolchain_config")
load("//tests:rules.bzl", "pipeline_test")

# Debian's cross compiler, for tools/scripts/test-arm.sh, with the flags that Bazel chooses on an ARM
# machine. The project's own rules then pick sources and flags just as they do there.
cc_toolchain_suite(
    name = "toolchain",
    tags = ["manual"],
    toolchains = {"aarch64": ":compiler"},
)

filegroup(name = "nothing")

cc_toolchain(
    name = "compiler",
    all_files = ":nothing",
    compiler_files = ":nothing",
    dwp_files = ":nothing",
    linker_files = ":nothing",
    objcopy_files = ":nothing",
    strip_files = ":nothing",
    tags = ["manual"],
    toolchain_config = ":flags",
)

cc_toolchain_config(
    name = "flags",
    abi_libc_version = "local",
    abi_version = "local",
    compile_flags = ["-U_FORTIFY_SOURCE", "-fstack-protector", "-fno-omit-frame-pointer"],
    compiler = "gcc",
    cpu = "aarch64",
    # The script chooses where the arm64 headers are unpacked.
    cxx_builtin_include_directories = ["/"],
    host_system_name = "local",
    link_flags = ["-fuse-ld=gold", "-Wl,-z,relro,-z,now", "-Wl,--as-needed"],
    link_libs = ["-l:libstdc++.a", "-lm"],
    opt_compile_flags = ["-O2", "-D_FORTIFY_SOURCE=1", "-DNDEBUG", "-ffunction-sections", "-fdata-sections"],
    opt_link_flags = ["-Wl,--gc-sections"],
    supports_start_end_lib = True,
    tags = ["manual"],
    target_libc = "local",
    target_system_name = "aarch64-linux-gnu",
    tool_paths = {
        tool: "/usr/bin/aarch64-linux-gnu-" + tool
        for tool in ["ar", "cpp", "dwp", "gcc", "gcov", "ld", "llvm-cov", "nm", "objcopy", "objdump", "strip"]
    },
    toolchain_identifier = "aarch64-cross",
    unfiltered_compile_flags = ["-fno-canonical-system-headers"],
)

pipeline_test(
    name = "qemu_test",
    tags = ["local", "manual"],
)
