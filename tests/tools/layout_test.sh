#!/usr/bin/env bash
# The check of the tree's shape, which ./run lint makes, passes a good tree and names each fault.
# shellcheck source=tests/support/pipeline.sh
source tests/support/pipeline.sh

layout() { python3 -B "$runfiles/tools/scripts/layout.py" .; }

make_good_tree() {
  mkdir -p libs/spaces/{problem/type,flag} libs/io tests/io
  touch libs/io/{1..30}.c tests/io/BUILD libs/spaces/problem/type/type.h
  echo '#include "libs/spaces/problem/type/type.h"' >libs/spaces/problem/problem.h
  printf '#include "libs/spaces/problem/problem.h"\nconst schubert_space FLAGS = {\n' >libs/spaces/flag/space.c
  layout
}

# expect_fault REGEX
expect_fault() {
  expect_status 1 layout
  expect_count out '' 1
  expect_line out "$1"
}

test_a_crowded_folder() {
  make_good_tree
  touch libs/io/31.h
  expect_fault 'libs/io has 31 source files'
}

test_a_circle_through_an_inner_folder() {
  make_good_tree
  echo '#include "libs/spaces/flag/space.h"' >libs/spaces/problem/type/type.h
  expect_fault 'circle: libs/spaces/(flag|problem), libs/spaces/(flag|problem)$'
}

test_a_circle_with_the_folder_above() {
  make_good_tree
  echo '#include "libs/spaces/problem/problem.h"' >libs/spaces/problem/type/type.h
  expect_fault 'circle: .*libs/spaces/problem/type'
}

test_a_question_of_kind() {
  local question
  make_good_tree
  for question in 'space == &FLAGS' 'type->space->form' 'strcmp(space->names.word, "flag")'; do
    echo "if ($question) return;" >libs/io/1.c
    expect_fault 'libs/io/1.c:1 asks which space'
  done
}

test_tests_that_mirror_nothing() {
  make_good_tree
  mv tests/io tests/exchange
  expect_fault 'tests/exchange mirrors nothing'
}

run_tests
