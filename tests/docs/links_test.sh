#!/usr/bin/env bash
# The manual's links and paths lead somewhere, and its index has every page.
# shellcheck source=tests/support/pipeline.sh
source tests/support/pipeline.sh

links() { python3 "$runfiles/tests/docs/links.py" "$1"; }

test_the_manual() { links "$(dirname "$(readlink -f "$runfiles/docs/README.md")")/.."; }

test_each_kind_of_fault_is_named() {
  mkdir -p docs libs/base
  touch libs/base/table.c
  echo 'cc_library(name = "base")' >libs/base/BUILD
  echo '[A page](page.md#its---flag)' >docs/README.md
  cat >docs/page.md <<'END'
## Its `--flag`
[Here](#its---flag), [a source](../libs/base/table.c), `libs/base/*.c`, `base/table.c`, `//libs/base:base`.
END
  touch README.md
  links .

  touch docs/unlisted.md
  echo 'int table_find;' >libs/base/table.c
  cat >docs/architecture.md <<'END'
`table_find` and `table_gone`
END
  cat >README.md <<'END'
[One](docs/gone.md), [two](docs/page.md#gone), `libs/gone`, `gone/table.c`.
```sh
./run test //libs/base:gone
```
END
  expect_status 1 links .
  expect_same err /dev/stdin <<'END'
README.md: no file for the link docs/gone.md
README.md: no heading for the link docs/page.md#gone
README.md: no path //libs/base:gone
README.md: no path libs/gone
README.md: no source gone/table.c
docs/architecture.md: no name table_gone in the code
docs/architecture.md: not in the index
docs/unlisted.md: not in the index
END
}

run_tests
