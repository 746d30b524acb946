\\ What it means for orbits to be all the solutions of a problem. An orbit is [f, X], where X is a
\\ matrix over Q[t] that stands for its values at the roots of f. Each check is exact.

\\ As f is irreducible, it divides g or is prime to it.
isZero(g, f) = poldegree(gcd(g, f)) > 0;

\\ Eliminates without dividing, and stops as soon as the answer is known.
rankIsBelow(M, size, f) = {
  my([height, width] = matsize(M));
  if (size > min(height, width) || M == 0, return(size > 0));
  if (size <= 0, return(0));
  M /= content(apply(content, concat(Vec(M))));
  for (i = 1, height, for (j = 1, width, if (!isZero(M[i, j], f),
    return(size > 1 && rankIsBelow(M[i, j] * M[^i, ^j] - M[^i, j] * M[i, ^j], size - 1, f)))));
  1;
}

\\ Whether dim(E ∩ F_c) ≥ least, where E has independent columns: the rank of E modulo F_c tells.
meets(E, F, c, least, f) = {
  my(n = #E~);
  if (least <= max(0, #E + c - n), return(1));
  rankIsBelow((matsupplement(F[, 1 .. c])^-1 * E)[c + 1 .. n, ], #E + 1 - least, f);
}

every(count, holds) = for (i = 1, count, if (!holds(i), return(0))); 1;

satisfies(space, steps, shape, F, X, f) = {
  my(n = #X~, p = #X);
  if (space == "grassmann", return(every(#shape, i -> meets(X, F, n - p + i - shape[i], i, f))));
  if (space != "flag", return(every(#shape, i -> meets(X, F, p + 1 - shape[i], i, f))));
  foreach (steps, a, for (k = 1, n,
    if (!meets(X[, 1 .. a], F, n + 1 - k, sum(i = 1, a, shape[i] >= k), f), return(0))));
  1;
}

pairing(space, x, y) = {
  my(n = #x);
  if (space == "lagrangian", sum(i = 1, n / 2, x[i] * y[n + 1 - i] - x[n + 1 - i] * y[i]),
      space == "orthogonal", sum(i = 1, n, x[i] * y[n + 1 - i]),
      0);
}

\\ A function of the nested planes that no basis changes. If its values differ modulo a prime, the
\\ solutions differ.
areDistinct(steps, orbits) = {
  my(one = Mod(1, 2^61 - 1), n = #orbits[1][2]~, values = one);
  my(forms = matrix(#steps, 2, k, j, matrix(steps[k], n, r, c, random(one))));
  foreach (orbits, orbit,
    my(f = orbit[1] * one, X = orbit[2] * one);
    my(minor = ((k, j) -> Mod(matdet(forms[k, j] * X[, 1 .. steps[k]]), f)));
    values *= charpoly(sum(k = 1, #steps, minor(k, 1) / minor(k, 2)), 'x));
  issquarefree(values);
}

\\ A condition is [shape, F].
verdict(space, steps, conditions, orbits, count) = {
  my(degrees = sum(k = 1, #orbits, poldegree(orbits[k][1])));
  if (degrees != count, return(Str("the degrees add up to ", degrees, ", not ", count)));
  foreach (orbits, orbit,
    my([f, X] = orbit);
    if (!polisirreducible(f), return("an eliminant is reducible"));
    if (rankIsBelow(X, #X, f), return("a plane lacks full rank"));
    if (!every(#X, i -> every(i, j -> isZero(pairing(space, X[, i], X[, j]), f))),
      return("a plane is not isotropic"));
    for (k = 1, #conditions, if (!satisfies(space, steps, conditions[k][1], conditions[k][2], X, f),
      return(Str("a plane fails condition ", k)))));
  if (areDistinct(steps, orbits), "confirmed", "two solutions are the same");
}
