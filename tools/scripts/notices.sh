#!/usr/bin/env bash
# Prints our licence, and those of the libraries that are linked into our programs or are named.
set -euo pipefail
# shellcheck source=tools/scripts/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

# Each of these sets `origin`, a package and its version, and `notices`, the files of its licence.
find_in_debian() {
  local package
  package=$(package_of_library "$1" 2>/dev/null) || return
  origin=$(dpkg-query -W -f '${Package} ${Version}\n' "$package" | head -n 1)
  notices=("$(readlink -f "/usr/share/doc/$package/copyright")")
}

# The texts stay in conda's cache of packages.
find_in_conda() {
  local file record folder
  file=$(library_file "$1") || return
  record=$(grep -lF "\"${file#"$(readlink -f "$CONDA_PREFIX")"/}\"" "$CONDA_PREFIX"/conda-meta/*.json | head -n 1)
  [[ $record ]] || return
  origin=$(basename "$record" .json)
  folder=$(sed -n 's/^ *"extracted_package_dir": "\(.*\)",\?$/\1/p' "$record")
  mapfile -t notices < <(find "$folder/info/licenses" -type f 2>/dev/null | sort)
}

find_in_other() { false; }

cat "$root/LICENSE" - <<'END'

The programs and libraries hold copies of the libraries below. GMP is used under the GNU Lesser
General Public License, version 3 or later; Debian keeps its text, and that of the GNU General
Public License, in /usr/share/common-licenses. To use another GMP, install it and build Schubert
again from its source, with ./run install.
END
declare -A seen
for library in $(static_libraries) "$@"; do
  name=${library##*/}
  if "find_in_$system" "$library" && [[ -f ${notices[0]-} ]]; then
    printf '\n======== %s, from %s\n\n' "$name" "$origin"
    if [[ ${seen[${notices[0]}]-} ]]; then echo "As for ${seen[${notices[0]}]}."; else cat "${notices[@]}"; fi
    seen[${notices[0]}]=$name
  else
    printf '\n======== %s: NOTICE MISSING. Add it before you pass these files on.\n' "$name"
  fi
done
