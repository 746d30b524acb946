# shellcheck shell=bash disable=SC2154
# What the tests of every release share. They set `stored` to the folder that write.sh filled.
source tests/support/pipeline.sh
library=$runfiles/libs/front/schubert

counts() { grep -o '^summary expected=[0-9]* found=[0-9]* real=[0-9]* ' "$1"; }

# expect_answer NAME COMMAND...: it gives the stored planes of that problem, and no others.
expect_answer() {
  expect_status 0 "${@:2}"
  expect_same <(counts out) <(counts "$stored/$1.solved")
  expect_line out '^summary .*status=complete'
  mv out new
  expect_status 1 schubert-verify new "$stored/$1.solved"
  expect_count out '^failure .*same_as' "$(grep -c ^solution new)"
}

# expect_shards_to_merge NAME METHOD: the stored first and last, with a new one between them.
expect_shards_to_merge() {
  awk -v RS= -v ORS='\n\n' '/^(problem|condition)/' "$stored/$1.solved" >problem
  schubert-solve problem --method "$2" --shard 2/3 >part2
  expect_answer "$1" schubert-verify "$stored/$1.part1" part2 "$stored/$1.part3"
  expect_answer "$1" schubert-solve --repair "$stored/$1".part{1,3}
}

# expect_tables_to_merge NAME ARGUMENT...: the same for an experiment, whose table also verifies.
expect_tables_to_merge() {
  schubert-verify "$stored/$1.table" | cmp - "$stored/$1.table"
  schubert-experiment "${@:2}" --shard 2/3 >table2
  schubert-verify "$stored/$1.table1" table2 "$stored/$1.table3" | cmp - "$stored/$1.table"
}

# with_each_header SOURCE FUNCTION: runs the program, and then the function on its ./out. With the
# old header it stands for a program that is already compiled, and with the new one for a program
# that is compiled again.
with_each_header() {
  local header flags=(-std=c99 -Wall -Wextra -Werror)
  case $(readelf -d "$library/libschubert.so.1") in
    *libasan*) flags+=("-fsanitize=address,undefined") ;;
    *libtsan*) flags+=(-fsanitize=thread) ;;
  esac
  for header in "$stored/schubert.h.txt" "$library/schubert.h"; do
    cat "$header" >schubert.h
    cc "${flags[@]}" -I. -x c "$1" -L"$library" -l:libschubert.so.1 -lm -o program
    LD_LIBRARY_PATH=$library expect_status 0 ./program
    "$2"
  done
}

# C refuses a second declaration of a function with another type.
test_every_old_declaration_stands() {
  cc -E -P -x c "$stored/schubert.h.txt" | tr '\n' ' ' | tr ';' '\n' >declarations
  grep 'schubert_[a-z_]*(' declarations | sed 's/$/;/' | cat "$library/schubert.h" - >both.c
  cc -fsyntax-only both.c
  grep -o 'schubert_[a-z_]*(' declarations | tr -d '(' >functions
  nm -D --defined-only "$library/libschubert.so.1" >exported
  expect_line functions '^schubert_solve$'
  while read -r name; do expect_line exported " $name(@|\$)"; done <functions
}
