#!/usr/bin/env bash
# Installs the committed sources both ways, deletes the checkout, and uses the tools elsewhere.
# The package is installed on this machine, and then removed.
set -euo pipefail
# shellcheck source=tools/scripts/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"
need_debian "./run test-install"
need_packages git pkgconf man-db
if [[ ! $(missing_packages schubert) ]]; then
  refuse "the package schubert is installed; expected it not to be, since this test removes it"
fi
work=$(mktemp -d)

delete_checkout() {
  if cd "$work/checkout" 2>/dev/null; then ./run bazel clean --expunge; fi
  cd /
  rm -rf "$work/checkout"
}

clean_up() {
  delete_checkout
  [[ $(missing_packages schubert) ]] || as_root dpkg --purge schubert
  rm -rf "$work"
}
trap clean_up EXIT

use_installation() (
  export PATH=$1/bin:/usr/bin:/bin PKG_CONFIG_PATH=$1/lib/pkgconfig
  cd "$(mktemp -d -p "$work")"
  [[ $(command -v schubert-solve) == "$1/bin/schubert-solve" ]]
  schubert-problem 4 3 | schubert-poset | schubert-start | schubert-track | schubert-verify |
    tee solved | schubert-plot -o planes.png
  grep 'found=462 .*status=complete' solved
  grep -q PNG planes.png
  schubert-problem 3 2 | schubert-solve --certify | grep 'certified=5 status=complete'
  schubert-problem 3 3 | schubert-parallel --parts 2 --folder parts | grep 'found=42 .*status=complete'
  [[ $(man -w schubert-solve) == "$1"/* ]]
  read -ra flags < <(pkg-config --cflags --libs schubert)
  cc "$1/share/doc/schubert/examples/library.c" "${flags[@]}"
  ./a.out >printed
  echo "run: the installation in $1 works"
)

git clone --quiet "file://$root" "$work/checkout"
cd "$work/checkout"
./run install "$work/prefix"
package=$(./run package "$work")
delete_checkout

use_installation "$work/prefix"
rm -r "$work/prefix"
dpkg-deb --field "$package" Depends Built-Using Installed-Size
du -h "$package"
# Some container images leave out manuals.
as_root dpkg --path-include='/usr/share/*' --install "$package"
use_installation /usr
as_root dpkg --purge schubert
[[ ! -e /usr/bin/schubert-solve && ! -e /usr/lib/schubert && ! -e /usr/lib/libschubert.so.1 ]]
echo "2 passed, 0 failed"
