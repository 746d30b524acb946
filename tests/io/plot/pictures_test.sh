#!/usr/bin/env bash
# schubert-plot, judged by the words in its SVG and by the numbers that it gives gnuplot.
# shellcheck source=tests/support/pipeline.sh
source tests/support/pipeline.sh

# fake_gnuplot COMMANDS: from now on, they stand in for gnuplot.
fake_gnuplot() {
  mkdir -p bin
  printf '#!/usr/bin/env bash\n%s\n' "$1" >bin/gnuplot
  chmod +x bin/gnuplot
  PATH=$PWD/bin:$PATH
}

# Keeps each script in ./script, for `table`.
spy() { fake_gnuplot "tee script | $(command -v gnuplot) \"\$@\""; }

# table NAME: its distinct points, rounded.
table() {
  awk -v name="\$$1" '$0 == "END" { on = 0 } on && NF && $1 != "NaN" { printf "%.6f %.6f\n", $1, $2 }
    $1 == name && $2 == "<<" { on = 1 }' script | sed 's/-0\.000000/0.000000/g' | LC_ALL=C sort -u
}

expect_table() {
  local name=$1
  shift
  diff <(table "$name") <(printf '%.6f %.6f\n' "$@" | LC_ALL=C sort) || fail "the table $name"
}

# The texts of an SVG file, which must be well-formed, one to a line and without word joiners.
texts_of() {
  python3 -c 'import sys, xml.etree.ElementTree as tree
for text in tree.parse(sys.argv[1]).iterfind(".//{*}text"):
    sys.stdout.buffer.write(("".join(text.itertext()).strip().replace("\u2060", "") + "\n").encode())' "$1"
}

# draw STATUS ARGUMENT...: leaves the picture's words in ./words, and on one line in ./prose.
draw() {
  expect_status "$1" schubert-plot "${@:2}" -o picture.svg
  (($1)) || [[ ! -s err ]] || fail "$(cat err)"
  texts_of picture.svg >words
  paste -sd ' ' words >prose
}

solved() { schubert-problem "$@" | schubert-solve; }

test_the_name_chooses_the_format() {
  schubert-problem 3 2 >problem
  for name in a.png a.PDF a.svg; do schubert-plot problem -o $name; done
  [[ $(head -c 4 a.png | tail -c 3) == PNG && $(head -c 4 a.PDF) == %PDF ]]
  expect_line a.svg '</svg>'
  expect_refusal 'a.jpg: unknown format' schubert-plot problem -o a.jpg
  expect_refusal 'expected -o FILE' schubert-plot problem
  expect_refusal 'neither a kind nor a file' schubert-plot pole problem -o a.png
}

# shellcheck disable=SC2016
test_titles_and_names_stay_text() {
  schubert-problem 3 2 >problem
  local text
  for text in '`touch ran`' "'; !touch ran; '" '"; !touch ran; "' '@format a_b^c {/x} ~& %s' \
    '|touch ran' '<touch ran' '&#x <b> ]]> λ' '\n \101 \U+0041 $(touch ran)'\\; do
    draw 0 problem --title "$text"
    grep -Fxq -- "$text" words || fail "the title $text became $(head -n 1 words)"
    schubert-plot problem -o "${text//\//}.svg"
    [[ -s ${text//\//}.svg ]]
  done
  draw 0 problem --title $'one\n!touch ran\n\xff\x01'
  expect_line words '^!touch ran$'
  schubert-plot problem -o $'two\nlines.png' --title $'\xff\x01'
  [[ -s $'two\nlines.png' && ! -e ran ]]
}

test_a_failed_run_keeps_the_old_picture() {
  schubert-problem 3 2 >problem
  mkdir kept
  echo old >kept/a.svg
  local plot=("$(command -v schubert-plot)" -o kept/a.svg)
  expect_refusal '/dev/null:1: there is nothing to draw' "${plot[@]}" /dev/null
  for kind in solutions paths poles frequency; do
    expect_refusal 'problem:[0-9]+: there is nothing to draw' "${plot[@]}" $kind problem
  done
  expect_refusal 'cannot run gnuplot.*gnuplot-nox' env PATH=/nowhere "${plot[@]}" problem
  expect_refusal 'no/a.svg: cannot write: No such' schubert-plot problem -o no/a.svg
  ln -s /dev/full full.png
  expect_refusal 'full.png: cannot write: No space' schubert-plot problem -o full.png
  fake_gnuplot 'echo "<svg></svg>"; echo " line 3: no cairo" >&2; exit 1'
  expect_refusal 'gnuplot failed: line 3: no cairo' "${plot[@]}" problem
  fake_gnuplot 'echo "<svg>"'
  expect_refusal 'gnuplot failed: no whole picture' "${plot[@]}" problem
  [[ $(cat kept/a.svg) == old && $(ls -A kept) == a.svg ]]
}

test_replacing_keeps_links_and_modes() {
  echo old >target.svg
  chmod 600 target.svg
  ln -s target.svg link.svg
  schubert-problem 3 2 | schubert-plot -o link.svg
  [[ -L link.svg && $(stat -c %a target.svg) == 600 ]]
  expect_line target.svg '</svg>'
}

test_solutions_mirror_and_none_is_dropped() {
  spy
  solved 4 3 --field real >stream
  draw 0 stream
  expect_line prose "462 planes, $(grep -c '^solution.*real=yes' stream) real"
  expect_count prose 'Incomplete|Not verified' 0
  (($(awk '/^(real|nonreal|beyond)_rows/ { sum += $3 } END { print sum }' script) == 462))
  [[ $(table real | cut -d ' ' -f 2 | uniq) == 0.000000 ]]
  expect_same <(table nonreal | awk '$2 > 0' | sort) <(table nonreal | sed -n 's/ -/ /p' | sort)
}

test_solutions_from_elsewhere() {
  need_shared
  draw 0 "$shared/reference/phcpack-3-3.solved"
  expect_line prose '42 planes, 0 real.*Not verified'
}

test_an_incomplete_picture_says_so() {
  solved 3 2 >whole
  awk -v RS= -v ORS='\n\n' '!/^solution path=2 /' whole >thinned
  sed '/^summary/,$d' whole | head -n -3 >short
  sed 's/status=complete/status=incomplete/' whole >denied
  for stream in thinned short; do
    draw 1 $stream
    expect_line prose 'Incomplete: 4 solutions, of 5 expected'
  done
  draw 1 denied
  expect_line prose 'Incomplete'
  draw 1 whole thinned
  expect_line prose 'Incomplete: 1 of the 2 problems'
}

test_many_problems_and_parts() {
  for seed in 1 2 3; do solved 3 2 --seed $seed; done >stream
  solved 2 2 >>stream
  draw 0 stream
  expect_line prose '3 problems with .* 15 planes.*Not drawn: 1 problem of another size'
  draw 0 stream --problem 4
  expect_line prose '2 planes.*problem 4 of 4'
  expect_refusal 'no problem 5' schubert-plot stream --problem 5 -o a.png
  for part in 1 2; do
    schubert-problem 3 3 | schubert-solve --shard $part/2 >part$part
  done
  draw 0 part1 part2
  expect_line prose '42 planes.*Not verified'
  draw 1 part1 part1
  expect_line prose 'Incomplete: 21 solutions'
}

test_paths_end_at_the_solutions() {
  spy
  schubert-problem 3 2 | schubert-poset | schubert-start | schubert-track --trace >stream
  draw 0 stream
  expect_line words '^start$'
  (($(table nonreal | grep -Fxc -f <(table curves)) == 5))
  grep '^coordinate' script >first
  draw 0 solutions stream
  grep '^coordinate' script | cmp - first
}

test_the_papers_figures() {
  spy
  schubert-problem 3 2 >problem
  draw 0 problem
  [[ $(grep '^\[' words | sort | tr -d '\n') == '[12][13][14][15][23][24][25][34][35][45]' ]]
  expect_line script '^edges_rows = 24$' # Both ends of twelve covers.
  schubert-problem 5 2 2^5 | schubert-poset >chains
  draw 0 chains
  expect_count words '^T\(2,2\)$' 2
  [[ $(grep '^\[' words | head -n 8 | sort | tr -d '\n') == '[12][13][14][15][16][24][25][34]' ]]
  expect_count words '^\[' 16
  schubert-problem 5 5 >large
  for kind in poset trees; do
    expect_refusal 'large:1: .*too large to read' schubert-plot $kind large -o a.png
  done
}

test_the_smallest_problems() {
  for type in '1 1' '2 2 2,2' '3 3 2,1^3'; do
    # shellcheck disable=SC2086
    schubert-problem $type >problem
    for kind in poset trees; do draw 0 $kind problem; done
  done
  solved 1 1 >stream
  draw 0 stream
  expect_line prose '1 plane,'
}

# A double integrator that measures both states: u = Fy gives s² - F₂s - F₁.
plant() { printf '%s\n' A '0 1' '0 0' '' B 0 1 '' C '1 0' '0 1' '' poles '-1+2j -1-2j' ''; }

test_poles() {
  spy
  { plant && printf '%s\n' 'feedback real=yes' '-5 -2' '' 'summary status=complete'; } >stream
  draw 0 stream
  expect_table open 0 0
  expect_table wanted -1 2 -1 -2
  expect_table real -1 2 -1 -2
  # u = -Fy with F = (4 6) and D = (1/4 0)ᵀ is u = -(2 3)x.
  { plant && printf '%s\n' D 1/4 0 '' 'feedback real=yes sign=negative' '4 6' ''; } >stream
  draw 1 stream
  expect_table real -1 0 -2 0
  expect_line prose 'Incomplete: there is no summary'
  { plant && printf '%s\n' D 1 0 '' feedback '1 6' ''; } >stream
  expect_refusal 'stream:20: the feedback closes no loop' schubert-plot stream -o a.png
  plant | sed '2,3s/$/ 0/' >stream
  expect_refusal 'stream:1: A is 2 by 3' schubert-plot stream -o a.png
}

test_compensators_regions_and_steps() {
  spy
  # 1/s under u = -2z, z' = y - 3z has s² + 3s + 2. The wanted poles were ignored.
  printf '%s\n' A 0 B 1 poles -7 'feedback order=1' '0 -2' '1 -3' \
    'summary time=continuous min_decay=0.5 min_damping=0 status=complete' >stream
  draw 0 stream
  expect_table real -1 0 -2 0
  expect_line words '^region$'
  expect_count words '^wanted$' 0
  draw 0 step stream
  # The response of (s + 3)/(s² + 3s + 2).
  awk '/^EOD|^END|^$/ { inside = 0 } inside && NF == 2 { rows++
      if (($2 - 1.5 + 2 * exp(-$1) - exp(-2 * $1) / 2) ^ 2 > 1e-12) exit 1 }
    /^.responses/ { inside = 1 } END { if (rows < 100) exit 1 }' script
  # The summary overrules poles that would be stable in continuous time.
  printf '%s\n' A 2 poles -0.5 'feedback observer=yes' -2.5 'summary time=discrete status=complete' >stream
  draw 0 stream
  expect_table real -0.5 0
  expect_line words '^Re\(z\)$'
  expect_refusal 'no real feedback law' schubert-plot step stream -o a.png
}

test_descriptor_plants_and_sample_times() {
  spy
  # 4x' = 8x + u under u = -12x + r has the response (1 - exp(-t))/4.
  printf '%s\n' E 4 A 8 B 1 feedback -12 'summary status=complete' >stream
  draw 0 stream
  expect_table open 2 0
  expect_table real -1 0
  draw 0 step stream
  awk '/^EOD|^END|^$/ { inside = 0 } inside && NF == 2 { rows++; if ((4 * $2 - 1 + exp(-$1)) ^ 2 > 1e-12) exit 1 }
    /^.responses/ { inside = 1 } END { if (rows < 100) exit 1 }' script
  printf '%s\n' A 8 E 4 'feedback observer=yes' -12 'summary status=complete' >stream
  draw 0 stream
  expect_table real -1 0
  printf '%s\n' A 8 E 0 >stream
  expect_refusal 'stream:3: E is singular' schubert-plot stream -o a.png
  printf '%s\n' A 8 E '1 2' >stream
  expect_refusal 'stream:3: E is 1 by 2' schubert-plot stream -o a.png
  # With no summary, the sample time overrules the poles. It may stand before or after its plant.
  printf '%s\n' A 2 B 1 poles 0.5 Ts 0 Ts 0.1 A 2 B 1 poles -0.5 >stream
  draw 0 stream --problem 1
  expect_line words '^Re\(s\)$'
  draw 0 stream --problem 2
  expect_line words '^Re\(z\)$'
}

test_a_shard_of_an_experiment_is_not_the_whole() {
  schubert-experiment 3 2 --family osculating --pairs 1 --instances 20 --shard 1/2 >part
  draw 1 part
  expect_line words 'no summary'
  expect_line words 'pairs=1'
}

test_frequencies_add_up() {
  printf '%s\n' 'experiment m=3 p=2 family=secant' 'frequency real=1 instances=7' \
    'frequency real=5 instances=600001' 'summary status=complete' >part
  draw 0 part part
  expect_line words '^1200002$'
  expect_line prose '1200016 instances'
  sed 's/real=1/& overlap=3/; s/real=5/& overlap=0/; s/=complete/=incomplete/' part >table
  draw 1 table
  expect_line prose 'Incomplete'
  expect_line words '^overlap number$'
  expect_line words '^600001$'
  sed 's/=7/=x/' part >bad
  expect_refusal 'bad:2: instances=x' schubert-plot bad -o a.png
}

test_lines() {
  spy
  schubert-solve "$examples/four-lines.problem" >stream
  draw 0 lines stream
  expect_line prose '2 real transversals'
  expect_line script '^meetings_rows = 8$'
  solved 2 2 >complex
  expect_refusal 'complex:1: .*four real' schubert-plot lines complex -o a.png
}

run_tests
