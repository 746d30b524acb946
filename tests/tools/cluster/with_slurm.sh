#!/usr/bin/env bash
# with_slurm.sh COMMAND...: runs it beside a Slurm of one node. Their network has only a loopback,
# they see no other process, and all of theirs end with the command.
set -euo pipefail
if [[ $1 != --inside ]]; then
  as_user=()
  ((EUID == 0)) || as_user=(--map-current-user --keep-caps)
  exec unshare "${as_user[@]}" --net --uts --pid --mount-proc --kill-child "$0" --inside "$@"
fi

start_slurm() {
  local user
  user=$(id -un)
  PATH=$PATH:/usr/sbin
  hostname localhost
  ip link set lo up
  # Slurm resolves no name on a machine whose only address is 127.0.0.1.
  ip address add 127.0.0.2/8 dev lo
  mkdir "$site/state" "$site/spool"
  cat >"$SLURM_CONF" <<END
ClusterName=test
SlurmctldHost=localhost
SlurmUser=$user
SlurmdUser=$user
AuthType=auth/munge
AuthInfo=socket=$site/munge
StateSaveLocation=$site/state
SlurmdSpoolDir=$site/spool
SlurmctldPidFile=$site/slurmctld.pid
SlurmdPidFile=$site/slurmd.pid
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
MailProg=/bin/true
MaxArraySize=16
NodeName=localhost CPUs=2
PartitionName=all Nodes=localhost Default=YES State=UP
END
  mungekey --create --keyfile "$site/key"
  munged --force --socket "$site/munge" --key-file "$site/key" --pid-file "$site/munge.pid" \
    --log-file "$site/munge.log" --seed-file "$site/seed"
  slurmctld -D >"$site/slurmctld.log" 2>&1 &
  slurmd -D >"$site/slurmd.log" 2>&1 &
  for _ in {1..60}; do
    [[ $(sinfo --noheader --format %t 2>/dev/null) != idle ]] || return 0
    sleep 1
  done
  echo "Slurm did not start: $(tail "$site"/*.log)" >&2
  exit 1
}

stop_slurm() {
  scontrol shutdown
  munged --stop --socket "$site/munge"
  wait
  rm -r "$site"
}

# Not in TEST_TMPDIR, whose name is too long for a socket's.
site=$(mktemp -d /tmp/slurm.XXXXXX)
export SLURM_CONF=$site/slurm.conf WITH_SLURM=yes
start_slurm
trap stop_slurm EXIT
"${@:2}"
