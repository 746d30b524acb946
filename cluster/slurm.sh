# shellcheck shell=bash
source cluster/common.sh
name=schubert-slurm
least_jobs=1

describe() {
  cat <<'END'
Usage: schubert-slurm [FILE] --parts N --folder DIR [OPTION...] [-- ARG...]
Solve a Schubert problem in parts, as a Slurm job array.

Submits the parts, waits for them, and writes the merged and checked answer.
Each ARG goes to sbatch, as in -- --time 60. The nodes must see the folder
and the tools under the same names as this machine does.
END
}

describe_options() {
  cat <<'END'
  --jobs N              tasks in the array, which share out the parts (default:
                        by the work, up to 1000; never above MaxArraySize)
  --detach              submit, print the job's number, and do not wait or merge
END
}

check_engine() {
  command -v sbatch >/dev/null || refuse "cannot find sbatch; expected a machine that submits to Slurm"
}

# worker KEEPER FOLDER THREADS LISTS TASKS: task t does every TASKS-th line of the file LISTS.
worker() {
  local list line=0 status=0
  while read -r list; do
    ((line++ % $5 != SLURM_ARRAY_TASK_ID)) || do_job "$1" "$2" "$3" "$list" || status=1
  done <"$4"
  return "$status"
}

# Sets `job`, too.
job_is_queued() {
  local queued
  [[ -s $folder/job ]] && read -r job <"$folder/job" || return 1
  queued=$(squeue --me --all --noheader --format %F) ||
    refuse "squeue failed; expected Slurm to answer. Any job goes on: run this command again"
  [[ $'\n'$queued$'\n' == *$'\n'"$job"$'\n'* ]]
}

# The pauses grow, to spare the controller.
wait_for_job() {
  local started=$SECONDS pause
  while
    pause=$((2 + (SECONDS - started) / 10))
    sleep $((pause < 60 ? pause : 60))
    job_is_queued
  do :; done
}

# Sets `tasks`, for that many lines.
size_array() {
  local site limit
  tasks=$(($1 < ${jobs:-1000} ? $1 : ${jobs:-1000}))
  site=$(scontrol show config) || refuse "scontrol failed; expected Slurm to answer"
  for limit in 'MaxArraySize *= *' 'max_array_tasks='; do
    if [[ $site =~ $limit([0-9]+) ]] && ((BASH_REMATCH[1] < tasks)); then tasks=${BASH_REMATCH[1]}; fi
  done
  ((tasks)) || refuse "MaxArraySize is 0; expected a Slurm that allows job arrays"
}

submit() {
  local lines tasks file=$folder/logs/parts.$HOSTNAME.$$ log=$folder/logs/%A_%a
  mkdir -p "$folder/logs" && echo "$lists" >"$file" && mapfile lines <"$file" || exit 2
  size_array ${#lines[@]}
  # Slurm expands % in the log's name, unless a backslash occurs; it then drops single backslashes.
  [[ $folder != *[%\\]* ]] || log=${folder//\\/\\\\}/logs/\\all
  job=$(sbatch --job-name schubert --cpus-per-task "$threads" --output "$log" \
    --open-mode append "${engine_options[@]}" --parsable --array "0-$((tasks - 1))" \
    "$self" --worker "$keeper" "$folder" "$threads" "$file" "$tasks" </dev/null) || exit 2
  job=${job%%;*}
  echo "$job" >"$folder/job"
  say "job $job does the missing parts, in $tasks tasks"
}

run_jobs() {
  if job_is_queued; then
    say "job $job is still at work on this folder"
    if $detach; then echo "$job" && exit; fi
    wait_for_job
  fi
  # An earlier job may have ended since the parts were listed.
  if [[ -s $folder/job ]]; then lists=$("$keeper" --folder "$folder" --jobs "${jobs:-1}") || exit 2; fi
  [[ ! $lists ]] || submit
  if $detach; then echo "$job" && exit; fi
  [[ ! $lists ]] || wait_for_job
}

main "$@"
