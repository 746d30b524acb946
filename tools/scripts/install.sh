#!/usr/bin/env bash
# Installs the tools, the library and the manual under PREFIX. They then need neither Bazel nor the
# checkout.
set -euo pipefail
# shellcheck source=tools/scripts/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"
if (($# != 1)) || [[ ! $1 || $1 == -* ]]; then
  refuse "expected one folder, as in ./run install ~/.local"
fi
if ! mkdir -p "$1" 2>/dev/null || [[ ! -w $1 ]]; then
  refuse "cannot write in $1; expected a folder of your own, as in ./run install ~/.local"
fi
need_packages "${PLOT_PACKAGES[@]}" parallel
build_quietly //tools/scripts:installable
"$root/tools/scripts/lay-out.sh" "$root/bazel-bin" "$1"

manual=$1/share/doc/schubert
install -D -m 644 -t "$manual" "$root/README.md"
for part in . guides reference internals; do
  install -D -m 644 -t "$manual/docs/$part" "$root/docs/$part"/*.md
done
install -D -m 644 -t "$manual/plots" "$root"/plots/*.{png,svg}
install -D -m 644 -t "$manual/examples" "$root"/examples/*.*
"$root/tools/scripts/notices.sh" >"$manual/copyright"
echo "run: installed in $1" >&2
