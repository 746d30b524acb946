#!/usr/bin/env bash
# Runs a newcomer's commands on systems that have nothing yet, each made by debootstrap and thrown
# away. An ordinary user runs them: on Debian with sudo, and for conda with no compiler and no root.
set -euo pipefail
# shellcheck source=tools/scripts/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"
declare -A RELEASES=(["debian-12"]=bookworm ["debian-13"]=trixie [conda]=trixie)
(($#)) || set -- debian-12 debian-13 conda
for name in "$@"; do
  [[ $name && ${RELEASES[$name]-} ]] || refuse "there is no system '$name'; expected debian-12, debian-13 or conda"
  [[ $name != conda ]] || command -v micromamba >/dev/null || refuse "there is no micromamba; expected it on the PATH"
done
need_debian "./run test-systems"
need_packages debootstrap debian-archive-keyring ca-certificates git

work=$(mktemp -d --tmpdir=/var/tmp schubert-XXXXXX)
tree=$work/tree
trap 'as_root rm -rf --one-file-system "$work"' EXIT

# Its mounts and its processes, Bazel's server among them, end with the command.
isolated() { as_root unshare --mount --pid --fork --kill-child --mount-proc "$@"; }

# The system has only the devices that debootstrap made, so its packages cannot touch the host's.
inside() {
  isolated chroot "$tree" sh -c 'mount -t proc proc /proc && mount -t tmpfs shm /dev/shm &&
    mount -t devpts -o newinstance,ptmxmode=666 devpts /dev/pts && exec "$@"' - "$@"
}

make_system() {
  local variant=(--variant=minbase)
  [[ $1 == conda ]] || variant+=(--include=sudo)
  as_root rm -rf --one-file-system "$tree"
  isolated debootstrap "${variant[@]}" "${RELEASES[$1]}" "$tree" ${MIRROR:+"$MIRROR"} &&
    as_root cp /etc/hosts "$tree/etc" &&
    inside useradd --create-home newcomer || return
  if [[ $1 == conda ]]; then
    as_root install "$(command -v micromamba)" "$tree/usr/local/bin"
    as_root install -D -m 644 -t "$tree/etc/ssl/certs" /etc/ssl/certs/ca-certificates.crt
  else
    echo 'newcomer ALL=(ALL) NOPASSWD: ALL' | as_root tee "$tree/etc/sudoers.d/newcomer"
    echo force-unsafe-io | as_root tee "$tree/etc/dpkg/dpkg.cfg.d/quick"
  fi
  as_root mkdir "$tree/home/newcomer/schubert"
  git -C "$root" ls-files -z | tar -c -C "$root" --null -T - | as_root tar -x -C "$tree/home/newcomer/schubert" || return
  [[ ! -d $root/../shared ]] || as_root cp -rL "$root/../shared" "$tree/home/newcomer"
  inside chown -R newcomer: /home/newcomer
}

# Runs inside.
be_a_newcomer() {
  set -ex -o pipefail
  cd ~/schubert
  if [[ $1 == conda ]]; then
    [[ ! $(command -v gcc sudo) && ! -e /usr/include/stdio.h ]]
    # The packages that a cluster with an old C library would get, such as one on RHEL 8.
    export MAMBA_ROOT_PREFIX=~/micromamba CONDA_OVERRIDE_GLIBC=2.28
    micromamba create --yes --quiet --file environment.yml
    eval "$(micromamba shell activate --shell bash schubert)"
  fi
  ./run solve --certify examples/four-lines.problem | grep 'certified=2 status=complete'
  ./run test
  ./run install ~/prefix
  [[ $1 == conda ]] || python3 -m zipfile --test "$(./run wheel)"
  cd
  prefix/bin/schubert-problem 3 3 | prefix/bin/schubert-solve --certify --digits 100 |
    grep 'certified=42 status=complete'
}

passed=0 failed=0
for name in "$@"; do
  started=$SECONDS
  if logged "making $name" make_system "$name" &&
    logged "using $name" inside su --login newcomer --shell /bin/bash \
      --command "$(declare -f be_a_newcomer); be_a_newcomer $name"; then
    echo "$name: passed in $((SECONDS - started)) s"
    passed=$((passed + 1))
  else
    failed=$((failed + 1))
  fi
done
echo "$passed passed, $failed failed"
((failed == 0))
