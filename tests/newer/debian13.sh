#!/usr/bin/env bash
# Builds and validates the sources in a Debian 13 of its own, once with each compiler. It must run as root.
# Usage: debian13.sh SOURCES SYSTEM_FOLDER COMPILER...
set -euo pipefail

sources=$1 system=$2
shift 2

if [[ ! -e $system/ready ]]; then
  debootstrap --variant=minbase trixie "$system" ${MIRROR:+"$MIRROR"}
  touch "$system/ready"
fi
cp /etc/hosts /etc/resolv.conf "$system/etc"
mkdir -p "$system/sources"

# The mounts belong to a namespace of their own, so they end with the run, and removing the folder is always safe.
# shellcheck disable=SC2016  # the inner shell expands these
inside() {
  unshare --mount bash -ec '
    mount --bind -o ro "$0" "$1/sources"
    for folder in dev proc sys; do mount --rbind "/$folder" "$1/$folder"; done
    exec chroot "$@"' "$sources" "$system" env LC_ALL=C.UTF-8 "$@"
}

for compiler in "$@"; do
  echo "== Debian 13, $compiler"
  program=/build-$compiler/tribofem
  inside CI=true CXX="$compiler" BUILD="/build-$compiler" /sources/dev build tribofem
  # A library that prints on its own would spoil the case that `new` writes.
  inside bash -ec "cd /tmp; $program new slider > new.prm; $program new.prm > new.txt; ! grep WARNING new.txt"
  inside "$program" validate
done
