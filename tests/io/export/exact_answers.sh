# shellcheck shell=bash
# Seven exact answers, of every space. One has a rational solution.
write_exact_answers() {
  awk -v RS= -v ORS='\n\n' '!/^exact by/' "${runfiles:?}/tests/io/export/orbits.stream"
  {
    schubert-problem 3 3 2,1^2 1^3 --field integer
    schubert-problem 2 2 2 1^2 --field integer
    schubert-problem 3 2 --osculating inf,0,1,-1,2,1/2
    schubert-problem --flag 1,3 5 21345^2 13425 12435^2 21435 --field integer
    schubert-problem --lagrangian 3 2^2 1^2 --field integer
    schubert-problem --orthogonal 3 --field integer
  } | schubert-solve --exact
}
