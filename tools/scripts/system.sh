# shellcheck shell=bash disable=SC2034,SC2154
# Where the libraries and programs come from: a conda environment, or Debian's packages.

# Many people always have some environment active. Only one like environment.yml's counts.
if [[ ${CONDA_PREFIX-} && -x $CONDA_PREFIX/bin/bazel && -d $CONDA_PREFIX/include/flint ]]; then
  system=conda
elif command -v dpkg-query >/dev/null; then
  system=debian
else
  system=other
fi

# The way out of most refusals.
OR_CONDA="or the conda environment of environment.yml (see docs/guides/install.md)"

BUILD_PACKAGES=(bazel-bootstrap bazel-bootstrap-data build-essential gfortran libopenblas-dev
  liblapacke-dev libgmp-dev libqd-dev libmatio-dev libhdf5-dev libflint-dev libflint-arb-dev
  zlib1g-dev libexpat1-dev)
PLOT_PACKAGES=(gnuplot-nox fonts-dejavu-core)
TEST_PACKAGES=(libgtest-dev parallel pkgconf man-db locales gap-core gap-transgrp lrcalc python3-numpy
  python3-scipy python3-mpmath python3-sympy python3-h5py python3-xlsxwriter singular-ui singular-modules singular-data
  pari-gp pari-galdata python3-pytest python3-pip python3-venv python3-matplotlib patchelf "${PLOT_PACKAGES[@]}")

# FLINT 3 includes Arb. Before FLINT is installed, apt's lists tell its version.
has_flint_3() {
  local version
  version=$(dpkg-query -W -f '${Version}' libflint-dev 2>/dev/null) || true
  [[ $version ]] || version=$(LC_ALL=C apt-cache policy libflint-dev 2>/dev/null | sed -n 's/^ *Candidate: //p')
  [[ ${version#*:} == [3-9].* ]]
}

missing_packages() {
  local package
  for package in "$@"; do
    # gnuplot comes in three packages that exclude each other.
    [[ $package == gnuplot-nox ]] && command -v gnuplot >/dev/null && continue
    [[ $package == libflint-arb-dev ]] && has_flint_3 && continue
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ||
      echo "$package"
  done
}

# sudo asks for its password on the terminal, and so not in the log.
as_root() { if ((EUID == 0)); then "$@"; else sudo "$@"; fi; }

install_packages() {
  local apt=(env DEBIAN_FRONTEND=noninteractive apt-get) missing
  # One broken source of packages fails the update, and need not stop the rest.
  as_root "${apt[@]}" update -q || true
  mapfile -t missing < <(missing_packages "$@")
  as_root "${apt[@]}" install -y -q -o DPkg::Lock::Timeout=300 --no-install-recommends "${missing[@]}"
}

# Installs those of the named Debian packages that are missing; other systems must have their
# like already. Leaves standard input and output alone, since ./run may stand in a pipeline.
need_packages() {
  [[ $system == debian && -n $(missing_packages "$@") ]] || return 0
  (
    flock 9 # The stages of a pipeline start together.
    mapfile -t missing < <(missing_packages "$@")
    ((${#missing[@]})) || exit 0
    installer="apt-get"
    if ((EUID != 0)); then
      command -v sudo >/dev/null || refuse "cannot install ${missing[*]}; expected root, sudo, $OR_CONDA"
      installer="sudo apt-get"
    fi
    logged "installing with $installer: ${missing[*]}" install_packages "${missing[@]}" ||
      refuse "expected apt-get to install them, $OR_CONDA"
  ) 9<"$root/run"
}

need_debian() { [[ $system == debian ]] || refuse "$1 needs Debian's packages; expected Debian, outside a conda environment"; }

# The compiler that sees this system's libraries.
compiler() {
  if [[ $system == conda ]]; then
    echo "$CONDA_PREFIX/bin/gcc"
  elif [[ ${CC-} && $(command -v "$CC") != "${CONDA_PREFIX:-/nowhere}"/* ]]; then
    echo "$CC"
  else
    PATH=/usr/bin:$PATH command -v gcc || echo gcc
  fi
}

# The file that the compiler would link for a library's name, or else the one that a path leads to.
library_file() {
  local file=$1
  [[ $file == /* ]] || file=$("$(compiler)" -print-file-name="$1")
  [[ $file == /* ]] && readlink -f "$file"
}

package_of_library() {
  local owner
  owner=$(dpkg-query -S "$(library_file "$1")") || return
  echo "${owner%%:*}"
}

# The archives that are linked into the tools and the library.
static_libraries() {
  local name
  for name in $(grep -o '"[a-z]*": _ARCHIVE' "$root/third_party/system.bzl" | cut -d'"' -f2) stdc++ gcc; do
    if library_file "lib$name.a" >/dev/null; then echo "lib$name.a"; fi
  done
}
