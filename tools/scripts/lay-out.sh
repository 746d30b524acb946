#!/usr/bin/env bash
# lay-out.sh BUILT PREFIX: copies the products from the folder that they were built in, and makes
# their manual pages and completions from their --help.
set -euo pipefail
umask 022
here=$(dirname "${BASH_SOURCE[0]}") built=$1 prefix=$2
[[ $prefix == /* ]] || prefix=$PWD/$prefix
share=$prefix/share
mkdir -p "$prefix"/{bin,include,lib/{pkgconfig,schubert}} "$share"/{Macaulay2,man/man{1,7},bash-completion/completions}

tools=()
while read -r product; do
  name=${product##*/}
  case $product in
    libs/front/schubert/*)
      install -s -m 644 "$built/$product" "$prefix/lib"
      ln -sf "$name" "$prefix/lib/libschubert.so"
      ;;
    *.so) install -s -m 644 "$built/$product" "$prefix/lib/schubert" ;;
    tools/cluster/*) install "$built/$product" "$prefix/bin" && tools+=("$name") ;;
    tools/program/*) install -s "$built/$product" "$prefix/bin" ;;
    *) ln -sf schubert "$prefix/bin/$name" && tools+=("$name") ;;
  esac
done <"$built/tools/scripts/products.txt"
install -m 644 "$here/../../libs/front/schubert/schubert.h" "$prefix/include"

version=$("$prefix/bin/schubert-solve" --version)
version=${version##* }
sed "s/@VERSION@/$version/" "$here/schubert.pc.in" >"$prefix/lib/pkgconfig/schubert.pc"
sed "s/@VERSION@/$version/" "$here/../macaulay2/FastSchubert.m2" >"$share/Macaulay2/FastSchubert.m2"
# Macaulay2 fails to start if a prefix on its path lacks doc/Macaulay2, and removes an empty one.
mkdir -p "$share/doc/Macaulay2/FastSchubert"
echo 'In Macaulay2, type: needsPackage "FastSchubert"; help FastSchubert' >"$share/doc/Macaulay2/FastSchubert/README"

overview=$share/man/man7/schubert.7
sed "s/@VERSION@/$version/; /@TOOLS@/,\$d" "$here/schubert.7.in" >"$overview"
for name in $(printf '%s\n' "${tools[@]}" | sort); do
  help=$("$prefix/bin/$name" --help)
  awk -v name="$name" -v version="$version" -f "$here/help-to-man.awk" <<<"$help" >"$share/man/man1/$name.1"
  awk -v name="$name" -f "$here/help-to-completion.awk" <<<"$help" >"$share/bash-completion/completions/$name"
  printf '.TP\n.BR %s (1)\n' "${name//-/\\-}" >>"$overview"
  sed -n '/^\.SH NAME/ { n; s/^[^ ]* \\- //p; }' "$share/man/man1/$name.1" >>"$overview"
done
sed '1,/@TOOLS@/d' "$here/schubert.7.in" >>"$overview"
