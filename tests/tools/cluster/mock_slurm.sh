#!/usr/bin/env bash
# sbatch, squeue, scontrol and sleep, by the name that this is run under, as Slurm's manual describes
# them. There are two clusters, home and away. Time passes only in sleep: a job runs during the second
# sleep after it is submitted. The state is kept in the folder MOCK_SLURM.
set -euo pipefail
state=$MOCK_SLURM
cluster=${SLURM_CLUSTERS-}

mock_sbatch() {
  local quiet=false test_only=false waits=${SBATCH_WAIT-} last=0 job status=0
  cluster=${SBATCH_CLUSTERS-$cluster}
  while [[ $1 == -* ]]; do
    case $1 in
      --qui* | -Q* | -[HOW]Q) quiet=true ;;&
      --wait | -W* | -QW) waits=yes ;;
      --test-only) test_only=true ;;
      --clusters=*) cluster=${1#*=} ;;
      -M?*) cluster=${1#-M} ;;
      -M | --clusters) cluster=$2 && shift ;;
      --array) last=${2#0-} && shift ;;
      --job-name | --cpus-per-task | --output | --open-mode) shift ;;
    esac
    shift
  done
  if $test_only; then echo "sbatch: Job 1 to start at noon" >&2 && exit; fi
  cluster=${cluster##*,}
  [[ $cluster != away ]] || ((last < 2)) || { echo "sbatch: Invalid job array specification" >&2 && exit 1; }
  echo >>"$state/submitted"
  job=$((100 + $(wc -l <"$state/submitted")))
  {
    echo "status=0; for task in {0..$last}; do"
    echo "SLURM_ARRAY_TASK_ID=\$task ${*@Q} || status=1; done; exit \$status"
  } >"$state/new.${cluster:-home}.$job"
  [[ ! ${MOCK_BANNER-} ]] || echo "$MOCK_BANNER"
  $quiet || echo "$job${cluster:+;$cluster}"
  if [[ $waits ]]; then
    bash "$state"/new.*."$job" || status=$?
    rm "$state"/new.*."$job"
  fi
  exit "$status"
}

# Each of these variables is taken to hold a filter that our job does not pass.
mock_squeue() {
  local job
  [[ $* =~ --clusters[=\ ]([a-z]+) ]] && cluster=${BASH_REMATCH[1]}
  [[ ! $cluster ]] || echo "CLUSTER: $cluster"
  [[ ! ${SQUEUE_STATES-}${SQUEUE_PARTITION-}${SQUEUE_NAMES-}${SQUEUE_ACCOUNT-} ]] || exit 0
  [[ ! ${SQUEUE_QOS-}${SQUEUE_LICENSES-} ]] || exit 0
  for job in "$state"/{new,due}."${cluster:-home}".*; do echo "${job##*.}"; done
}

mock_scontrol() {
  [[ $* =~ --clusters[=\ ]([a-z,]+) ]] && cluster=${BASH_REMATCH[1]}
  case $cluster in
    '' | home) echo "MaxArraySize            = 1001" ;;
    away) echo "MaxArraySize            = 2" ;;
    *) echo "scontrol: only one cluster can be used at a time" >&2 && exit 1 ;;
  esac
}

mock_sleep() {
  local job
  echo >>"$state/slept"
  if (($(wc -l <"$state/slept") > 10)); then echo "this would wait for ever" >&2 && kill "$PPID"; fi
  for job in "$state"/due.*; do
    bash "$job" || true
    rm "$job"
  done
  for job in "$state"/new.*; do mv "$job" "$state/due.${job##*/new.}"; done
}

shopt -s nullglob
"mock_${0##*/}" "$@"
