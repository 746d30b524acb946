# shellcheck shell=bash disable=SC2154
# Chooses a Bazel, and tells it about the system.

# Bazel 8 has moved the rules for C out of the program, and Bazel 9 ignores WORKSPACE.
OLDEST_BAZEL=4 NEWEST_BAZEL=7

# Sets `bazel` and `bazel_version` to the first on the PATH that will do.
choose_bazel() {
  local seen=''
  while read -r bazel; do
    bazel_version=$(cd / && "$bazel" --version 2>/dev/null </dev/null | sed -n 's/^bazel \([0-9]*\)\..*/\1/p') || true
    # Debian's does not know its own version, but has it in its name.
    [[ $bazel_version || ! -x $bazel-4 ]] || bazel_version=4
    ((${bazel_version:-0} < OLDEST_BAZEL || bazel_version > NEWEST_BAZEL)) || return 0
    seen=${seen:-"$bazel is version ${bazel_version:-unknown}"}
  done < <(type -aP bazel)
  refuse "${seen:-there is no bazel on the PATH}; expected Bazel $OLDEST_BAZEL to $NEWEST_BAZEL, $OR_CONDA"
}

describe_system() {
  echo "# ./run writes this."
  ((bazel_version < 7)) || echo "common --noenable_bzlmod"
  echo "build --repo_env=CC='$(compiler)'"
  [[ $system == conda ]] || return 0
  echo "build --action_env=PATH='$CONDA_PREFIX/bin:/usr/bin:/bin' --test_env=CONDA_PREFIX='$CONDA_PREFIX'"
}

# After this, "$bazel" builds here, with or without ./run.
need_bazel() {
  need_packages "${BUILD_PACKAGES[@]}"
  choose_bazel
  # conda's wrapper builds inside the environment, which may be somebody else's.
  [[ ! -x $bazel-real || $system != conda || -w $CONDA_PREFIX/share ]] || bazel+=-real
  local file=$root/.bazelrc.system
  describe_system | cmp -s - "$file" || { describe_system >"$file.$$" && mv "$file.$$" "$file"; }
}

# Shows Bazel's output only if the build fails.
build_quietly() {
  need_bazel
  local news=''
  [[ -e $root/bazel-bin ]] || news="building; the first time takes a few minutes"
  (cd "$root" && logged "$news" "$bazel" build "$@")
}
