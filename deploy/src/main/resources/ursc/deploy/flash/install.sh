#!/bin/sh
# Brings this host to one package and one table. `ursc flash --ssh` and the playbook both run it.
#
#   install.sh check   FINGERPRINT PACKAGE_SHA256
#   install.sh install FINGERPRINT PACKAGE_SHA256 FOLDER
#
# FOLDER holds node.ursc and, if check asked for the package, ursc-node.deb. The answer is one line, "ursc: WORD DETAIL":
#
#   current, needs, updated   exit 0; the detail is some of the words package, table and restart
#   rolled_back, down         exit 1; the node did not come up
#   failed                    exit 3
set -u

# Once under way, finish or go back even if the workstation has gone. Only the answer is written to it.
trap '' HUP PIPE

answer() {
  printf 'ursc: %s %s\n' "$2" "$(printf %s "$3" | tr '\n' ' ')"
  exit "$1"
}

fail() {
  answer 3 failed "$1"
}

if [ "$(id -u)" != 0 ]; then
  sudo -n true 2>/dev/null || fail "$(id -un) cannot use sudo without a password; allow that, or log in as root"
  # Ansible gives the script a terminal, and sudo would kill it on losing that.
  exec setsid --wait sudo -n sh "$0" "$@"
fi

mode=$1 fingerprint=$2 package_sha256=$3 folder=${4:-}
export PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin LC_ALL=C DEBIAN_FRONTEND=noninteractive
umask 022

boot=/boot/firmware
[ -f $boot/config.txt ] || boot=/boot
[ -f $boot/config.txt ] || fail "neither /boot/firmware nor /boot holds a config.txt; is this a Pi, with its boot partition mounted?"
table=$boot/ursc/node.ursc
# The package removes this note whenever it is replaced, so it tells apart two packages of one version.
note=/var/lib/ursc-node/package.sha256

sha256() {
  sha256sum "$1" 2>/dev/null | cut -c "1-$2"
}

running() {
  ursc-node status --json 2>/dev/null | grep -q "\"fingerprint\" *: *\"$1\""
}

needs() {
  [ "$(cat $note 2>/dev/null)" = "$package_sha256" ] || set -- package
  [ "$(sha256 $table 16)" = "$fingerprint" ] || set -- "$@" table
  [ $# -gt 0 ] || running "$fingerprint" || set -- restart
  echo "$@"
}

apt_install() {
  apt-get install -qy -o DPkg::Lock::Timeout=300 --reinstall --allow-downgrades --no-install-recommends --no-remove \
    "$folder/ursc-node.deb"
}

install_package() {
  [ "$(dpkg-deb --field "$folder/ursc-node.deb" Package)" = ursc-node ] || fail "the package given is not ursc-node"
  # The second try is for a new card, whose package lists are too old to fetch Java by.
  log=$(apt_install 2>&1) || log=$({ dpkg --configure --pending; apt-get update -qq; apt_install; } 2>&1) ||
    fail "apt-get cannot install the package: $(printf %s "$log" | tail -n 3)"
  mkdir -p "${note%/*}" && echo "$package_sha256" >$note
}

# The node stops before the swap, so that the pin which the service then releases is the one it used.
switch_to() {
  mkdir -p $boot/ursc && cp "$1" $table.new && sync $table.new && cmp "$1" $table.new &&
    { systemctl stop ursc-node; mv $table.new $table; } && sync -f $table && return
  rm -f $table.new
  systemctl start ursc-node >/dev/null 2>&1
  return 1
}

comes_up() {
  systemctl restart ursc-node >/dev/null 2>&1 && running "$1"
}

if [ "$mode" = install ]; then
  exec 9>/run/ursc-flash.lock </dev/null
  flock -w 600 9 || fail "another flash is still at work on this host; try again later"
fi
changes=$(needs)
[ -n "$changes" ] || answer 0 current ""
[ "$mode" = install ] || answer 0 needs "$changes"

damaged="did not arrive whole, and nothing was changed; flash again"
[ "$(sha256 "$folder/node.ursc" 16)" = "$fingerprint" ] || fail "the table $damaged"
case $changes in package*)
  [ "$(sha256 "$folder/ursc-node.deb" 64)" = "$package_sha256" ] || fail "the package $damaged"
  install_package
  ;;
esac

old=$folder/old.ursc
case $changes in *table)
  [ ! -f $table ] || cp $table "$old" || fail "cannot keep a copy of the old table; make room in ${folder%/*}"
  log=$(switch_to "$folder/node.ursc" 2>&1) || fail "cannot write $table: $log"
  ;;
esac

if running "$fingerprint" || comes_up "$fingerprint"; then
  answer 0 updated "$changes"
fi

cause=$(journalctl --quiet --output cat --lines 1 --identifier ursc-node 2>/dev/null)
cause=${cause:-see journalctl -u ursc-node}
[ -f "$old" ] || answer 1 down "the node did not come up: $cause"
log=$(switch_to "$old" 2>&1) || fail "the node did not come up ($cause), and the old table cannot be put back: $log"
comes_up "$(sha256 "$old" 16)" || answer 1 down "the old table is back, but the node comes up with neither: $cause"
answer 1 rolled_back "the node runs its old table again, as it did not come up with the new: $cause"
