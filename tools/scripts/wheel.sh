#!/usr/bin/env bash
# Builds the Python package's wheel in FOLDER, by default dist/, and prints its path.
set -euo pipefail
# shellcheck source=tools/scripts/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"
folder=${1:-$root/dist}
if (($# > 1)) || [[ $folder == -* ]] || ! mkdir -p "$folder" 2>/dev/null || [[ ! -w $folder ]]; then
  refuse "expected a folder that you may write in, or nothing, as in ./run wheel dist"
fi
need_packages python3 patchelf
build_quietly //tools/python:packable
exec python3 "$root/tools/python/wheels.py" "$root/bazel-bin" "$folder"
