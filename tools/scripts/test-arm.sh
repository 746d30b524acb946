#!/usr/bin/env bash
# Builds the tools for aarch64, and runs tests/tools/arm/qemu_test.sh on them.
set -euo pipefail
# shellcheck source=tools/scripts/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"
need_debian "./run test-arm"
need_packages g++-aarch64-linux-gnu qemu-user
need_bazel
cache=${XDG_CACHE_HOME:-$HOME/.cache}/schubert/arm64
libraries=$cache/root/usr/lib/aarch64-linux-gnu

# apt keeps its lists in the cache, so the machine's own architectures stay as they are.
fetch_libraries() {
  local package apt=(apt-get -qq -o "Dir::State=$cache/apt" -o "Dir::State::status=/dev/null"
    -o "Dir::Cache=$cache/apt" -o APT::Architecture=arm64 -o APT::Architectures=arm64
    -o "APT::Sandbox::User=$(id -un)")
  echo "run: unpacking Debian's arm64 libraries in $cache" >&2
  rm -rf "$cache/apt" "$cache/unpacked" "$cache/root"
  mkdir -p "$cache/apt/lists/partial" "$cache/unpacked"
  cd "$cache/apt"
  "${apt[@]}" update
  local flint=("$(package_of_library libflint.so)" libflint-dev libmpfr6 libmpfr-dev libntl44 libgf2x3)
  has_flint_3 || flint+=(libflint-arb-dev libflint-arb2)
  "${apt[@]}" download libopenblas-pthread-dev liblapacke-dev libqd-dev libgmp-dev libgmp10 "${flint[@]}" \
    "libgfortran-$(aarch64-linux-gnu-gcc -dumpversion)-dev" zlib1g-dev libexpat1-dev
  for package in *.deb; do dpkg-deb -x "$package" "$cache/unpacked"; done
  # As the package would do when installed.
  ln -s openblas-pthread/{cblas,openblas_config}.h "$cache/unpacked/usr/include/aarch64-linux-gnu/"
  mv "$cache/unpacked" "$cache/root"
  rm -r "$cache/apt"
}
[[ -f $libraries/libexpat.a ]] || (fetch_libraries)

cd "$root"
flags=(--cpu=aarch64 --crosstool_top=//tests/tools/arm:toolchain --symlink_prefix=/
  --host_crosstool_top=@bazel_tools//tools/cpp:toolchain
  "--copt=-idirafter$cache/root/usr/include/aarch64-linux-gnu")
for folder in "$libraries" "$libraries/openblas-pthread" "$cache"/root/usr/lib/gcc/*/* \
  "$cache/root/usr/lib"; do flags+=("--linkopt=-L$folder"); done
# A Bazel of its own, which ends with the build, and leaves the native build's state alone.
# It starts afresh: with this toolchain it takes every header for the system's, and so would not
# notice a change in one.
"$bazel" --batch "--output_base=$cache/bazel" clean --symlink_prefix=/
nice "$bazel" --batch "--output_base=$cache/bazel" build --keep_going "${flags[@]}" //tools //libs/front/schubert:all
exec "$root/tools/scripts/test.sh" "$@" //tests/tools/arm:qemu_test \
  "--test_env=ARM_BUILD=$cache/bazel/execroot/schubert/bazel-out/aarch64-opt/bin" \
  "--test_env=ARM_LIBRARIES=$libraries:$cache/root/usr/lib" --nocache_test_results
