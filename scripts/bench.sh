#!/usr/bin/env bash
# Runs one of //benchmarks, by default the paper's table, after installing its peers.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

name=table1
case ${1:-} in table1 | peers | scale | engines | kernels) name=$1 && shift ;; esac
case $name in
  table1) packages=(python3 phcpack singular "${PLOT_PACKAGES[@]}") ;;
  peers) packages=(python3 time phcpack singular macaulay2) ;;
  scale) packages=(python3 time) ;;
  engines) packages=(python3 parallel slurm-wlm munge iproute2) ;;
  kernels) packages=() ;;
esac
case ${1:-} in -h | --help) packages=(python3) ;; esac
need_packages "${packages[@]}"
build_quietly "//benchmarks:$name"
exec "$root/bazel-bin/benchmarks/$name" "$@"
