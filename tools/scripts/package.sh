#!/usr/bin/env bash
# Builds a Debian package in the given folder, or the current one, and prints its name.
set -euo pipefail
umask 022
# shellcheck source=tools/scripts/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"
if (($# > 1)) || [[ ! -d ${1:-.} ]]; then
  refuse "expected at most one folder, which exists, as in ./run package /tmp"
fi
destination=$(readlink -f -- "${1:-.}")
need_debian "./run package"
need_packages dpkg-dev
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
tree=$work/debian/schubert
"$root/tools/scripts/install.sh" "$tree/usr"
cd "$tree"
if grep 'NOTICE MISSING' usr/share/doc/schubert/copyright >&2; then exit 2; fi
gzip -9n usr/share/man/man?/*
sed -i 's|^prefix=.*|prefix=/usr|; s| -Wl,-rpath[^ ]*||' usr/lib/pkgconfig/schubert.pc
version=$(sed -n 's/^Version: //p' usr/lib/pkgconfig/schubert.pc)
architecture=$(dpkg --print-architecture)

mkdir DEBIAN
echo "libschubert 1 schubert (>= $version)" >DEBIAN/shlibs
echo "activate-noawait ldconfig" >DEBIAN/triggers
find usr -type f -print0 | sort -z | xargs -0 md5sum >DEBIAN/md5sums

# Arb is among these, through the plug-in. matio is loaded, and gnuplot run, only when needed.
printf 'Source: schubert\n\nPackage: schubert\nArchitecture: any\n' >../control
mapfile -t programs < <(find "$tree/usr/bin" "$tree/usr/lib" -type f -exec readelf -h {} + 2>/dev/null |
  awk '/^File: / { file = substr($0, 7) } /^ELF Header/ { print file }')
linked=$(cd "$work" && dpkg-shlibdeps --warnings=0 -O "${programs[@]}")
matio=$(package_of_library libmatio.so)
built_using=$(for archive in $(static_libraries); do
  dpkg-query -W -f '${source:Package} (= ${source:Version})\n' "$(package_of_library "$archive")"
done | sort -u | paste -sd,)

cat >DEBIAN/control <<END
Package: schubert
Version: $version
Architecture: $architecture
Maintainer: ${DEBFULLNAME:-The Schubert authors}${DEBEMAIL:+ <$DEBEMAIL>}
Installed-Size: $(du -sk usr | cut -f1)
Depends: ${linked#shlibs:Depends=}, $matio, gnuplot-nox | gnuplot
Recommends: fonts-dejavu-core, parallel
Suggests: bash-completion, gap-core, gap-transgrp, pkgconf, slurm-client
Built-Using: ${built_using//,/, }
Section: math
Priority: optional
Description: find all solutions of Schubert problems, and place poles
 Filters that find every plane that meets given subspaces or flags, by the
 homotopies of Huber, Sottile and Sturmfels, and every static output feedback
 law that gives a linear plant the wanted poles. With a C library.
END
package=$destination/schubert_${version}_$architecture.deb
dpkg-deb --root-owner-group -Zzstd -z3 --build . "$package" >/dev/null
echo "$package"
