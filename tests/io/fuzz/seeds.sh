# shellcheck shell=bash
# write_seeds ROOT FOLDER: the fuzzer's first inputs, in a subfolder for each family of parsers. The
# first byte of an input chooses the parser: see parsers.c.
write_seeds() {
  local root=$1 folder=$2 count=0 family seed choice
  mkdir -p "$folder"/{number,command,stream,matrix,phc,export}
  while read -r family seed; do
    count=$((count + 1))
    [[ $family != [a-z]* ]] || printf %b "$seed" >"$folder/$family/$count"
  done <"$root/tests/io/fuzz/seeds.txt"
  for seed in "$root"/examples/four-lines*.problem "$root"/tests/io/export/*.stream; do
    printf s | cat - "$seed" >"$folder/stream/${seed##*/}"
  done
  for choice in {0..9} :; do
    for seed in "$root"/tests/io/export/*.stream; do
      grep -v '^#' "$seed" | cat <(printf %s "$choice") - >"$folder/export/$choice-${seed##*/}"
    done
  done
}
