newPackage("FastSchubert",
    Version => "@VERSION@",
    Headline => "all solutions of a Schubert problem, quickly and with a proof",
    Keywords => {"Numerical Algebraic Geometry"},
    Configuration => {"tools" => ""})

export {"schubertSolve", "schubertCount", "schubertGalois",
    "AllowIncomplete", "Certify", "Digits", "GroupLabel", "RandomSeed", "ThreadCount"}

-- Macaulay2 takes a file in share/Macaulay2 for the work of installPackage, and then its help
-- fails for want of the other folders.
if not any({1, 2}, k -> isDirectory(FastSchubert#"package prefix" | replace("PKG", ".", Layout#k#"packagelib"))) then
    FastSchubert#"package prefix" = prefixDirectory

-- Running the tools ------------------------------------------------------------------------------

quoted = word -> "'" | demark("'\\''", separate("'", word)) | "'"

-- An installation has them in PREFIX/bin, and this file in PREFIX/share/Macaulay2.
toolFolder = (options FastSchubert).Configuration#"tools"
if toolFolder === "" and fileExists(currentFileDirectory | "../../bin/schubert-solve") then
    toolFolder = realpath(currentFileDirectory | "../../bin")

tool = name -> quoted((if toolFolder === "" then "" else toolFolder | "/") | "schubert-" | name)

-- Runs a shell's commands in a folder of their own, where the file `problem` holds the stream.
-- Gives the exit status, and the contents of each file that they leave. One shell serves for all,
-- since a fork of Macaulay2 takes longer than most of the tools.
runTools = (stream, commands) -> (
    folder := temporaryFileName();
    mkdir folder;
    folder | "/problem" << stream << close;
    ending := run("cd " | quoted folder | " && { " | commands | "; } 2>messages </dev/null");
    names := select(readDirectory folder, name -> name != "." and name != "..");
    files := hashTable apply(names, name -> name => get(folder | "/" | name));
    scan(names, name -> removeFile(folder | "/" | name));
    removeDirectory folder;
    exitStatus := if ending % 256 == 0 then ending // 256 else 128 + ending % 256;
    if exitStatus == 127 then error("cannot run " | tool "solve" |
        "; expected it on the PATH, or in the folder of the package's configuration \"tools\"");
    if exitStatus > 2 then error("the tools were stopped, with status " | toString exitStatus);
    (exitStatus, files))

-- A tool blames a line of the stream, where each flag takes n+1 lines after the first.
refuse = (messages, n, numbers) -> (
    message := last prepend("the tools failed", lines messages);
    place := regex("^[a-z-]+: problem:([0-9]+): ", message);
    if place === null then error message;
    line := value substring(place#1, message);
    error((if line < 2 then "" else "flag " | toString numbers#((line - 2) // (n + 1)) | ": ") |
        substring(place#0#1, message)))

wholeOption = (o, key, flag) -> (
    if o#key === null then return "";
    if not instance(o#key, ZZ) or o#key < 0 then error("expected " | toString key | " to be a whole number");
    " " | flag | " " | toString o#key)

commonFlags = o -> wholeOption(o, RandomSeed, "--seed") | wholeOption(o, ThreadCount, "--threads")

isChosen = (o, key) -> (
    if not instance(o#key, Boolean) then error("expected " | toString key | " to be true or false");
    o#key)

-- Problems ---------------------------------------------------------------------------------------

isPair = entry -> instance(entry, VisibleList) and #entry == 2 and instance(last entry, Matrix)

-- Brackets are told from partitions as in NumericalSchubertCalculus. For k = 1 they look alike,
-- but only one reading has the right codimension.
partitionsOf = (problem, k, n) -> (
    if k < 1 or n <= k then error "expected 0 < k < n";
    conditions := apply(problem, entry -> if isPair entry then first entry else entry);
    scan(conditions, c -> if not instance(c, BasicList) or not all(toList c, part -> instance(part, ZZ))
        then error("expected a partition or a bracket, or a pair of one and a matrix, in place of " | toString c));
    conditions = apply(conditions, toList);
    areBrackets := all(conditions, c -> #c == k and c == sort unique c) and
        (k > 1 or sum flatten conditions != n - 1);
    partitions := if areBrackets then apply(conditions, c -> apply(k, i -> n - k + i + 1 - c#i)) else conditions;
    scan(#partitions, i -> (
        parts := partitions#i;
        if #parts > k or parts != rsort parts or any(parts, part -> part < 0 or part > n - k) then
            error("condition " | toString(i + 1) | " is " | toString conditions#i | "; expected partitions of at most " |
                toString k | " parts, each at most " | toString(n - k) | ", or else only brackets")));
    if sum flatten partitions != k * (n - k) then
        error("the codimensions sum to " | toString sum flatten partitions | "; expected k(n-k) = " | toString(k * (n - k)));
    apply(partitions, parts -> select(parts, part -> part > 0)))

partitionWord = parts -> demark(",", apply(parts, toString))

typeWords = (partitions, k, n) -> demark(" ",
    {toString(n - k), toString k} | apply(select(partitions, parts -> #parts > 0), partitionWord))

-- A real number is a binary fraction, and is written as exactly that.
realWord = x -> if isFinite x then toString promote(x, QQ) else toString x

entryWriter = R -> (
    if R === ZZ or R === QQ then toString
    else if instance(R, RealField) then realWord
    else if instance(R, ComplexField) then
        z -> realWord realPart z | (if imaginaryPart z < 0 then "" else "+") | realWord imaginaryPart z | "j"
    else error("a flag is over " | toString R | "; expected ZZ, QQ, RR or CC"))

-- The stream, and the number in the user's list of each of its conditions.
streamOf = (problem, k, n) -> (
    partitions := partitionsOf(problem, k, n);
    kept := positions(partitions, parts -> #parts > 0);
    records := apply(kept, i -> (
        if not isPair problem#i or numrows last problem#i != n or numcols last problem#i == 0 then
            error("expected condition " | toString(i + 1) | " to be paired with a matrix of " | toString n | " rows");
        flag := last problem#i;
        write := entryWriter ring flag;
        ("condition partition=", partitionWord partitions#i, "\n",
            apply(entries flag, row -> (demark(" ", apply(row, write)), "\n")))));
    (concatenate("problem m=", toString(n - k), " p=", toString k, "\n", records), apply(kept, i -> i + 1)))

-- Answers ----------------------------------------------------------------------------------------

doubleBits = 53

-- The text between two marks of schubert-convert's export. To load it would set global names.
textBetween = (opening, closing, exported) -> first separate(closing, last separate(opening, exported))

headersIn = exported -> value textBetween("\nheaders = ", ";\nits'isComplete", exported)

field = (key, header) -> (
    place := regex(" " | key | "=([^ ]*)", header);
    if place =!= null then substring(place#1, header))

-- Each as often as its multiplicity says. `matrix` would take twice as long as `map`, to find the ring.
planesIn = (exported, bits) -> (
    planes := textBetween("\nits'solutions = ", ";\nheaders", exported);
    planes = value replace("p[0-9]+", "p" | toString bits, replace("matrix ", "", planes));
    if #planes == 0 then return {};
    (space, columns) := (CC_bits^(#planes#0), CC_bits^(#planes#0#0));
    headers := select(headersIn exported, header -> match("^solution", header));
    flatten apply(planes, headers, (rows, header) -> (
        repeats := field("multiplicity", header);
        toList((if repeats === null then 1 else value repeats):map(space, columns, rows)))))

convertAnswer = () -> "ending=$?; " | tool "convert" | " --to macaulay2 --only solution,summary answer >export 2>/dev/null; " |
    "[ $? -lt 2 ] || [ $ending -gt 1 ] || { ending=2; echo cannot export the answer >&2; }; "

schubertSolve = method(TypicalValue => List, Options => {
    Certify => false, Digits => null, AllowIncomplete => false, RandomSeed => null, ThreadCount => null,
    LinearAlgebra => true})
schubertSolve(List, ZZ, ZZ) := o -> (problem, k, n) -> (
    (stream, numbers) := streamOf(problem, k, n);
    flagBits := max prepend(doubleBits, select(apply(select(problem, isPair), pair -> precision ring last pair), bits -> instance(bits, ZZ)));
    bits := if instance(o.Digits, ZZ) then max(doubleBits, ceiling(o.Digits * 3.322) + 4) else flagBits;
    digitFlag := if o.Digits === null and bits > doubleBits then " --digits " | toString min(10000, ceiling(bits * .302))
        else wholeOption(o, Digits, "--digits");
    flags := commonFlags o | digitFlag | (if isChosen(o, Certify) then " --certify" else "");
    mayBePartial := isChosen(o, AllowIncomplete);
    (exitStatus, files) := runTools(stream,
        tool "solve" | flags | " problem >answer; " | convertAnswer() | "rm answer; exit $ending");
    if exitStatus == 2 then refuse(files#"messages", n, numbers);
    if exitStatus == 1 then (
        report := "the answer is incomplete" | replace("^summary", ":", last headersIn files#"export") |
            concatenate apply(lines files#"messages", message -> "\n" | message);
        if not mayBePartial then error(report | "\nAllowIncomplete => true gives what was found");
        stderr << "-- warning: " << report << endl);
    planesIn(files#"export", bits))

schubertCount = method(TypicalValue => ZZ)
schubertCount(List, ZZ, ZZ) := (problem, k, n) -> (
    (exitStatus, files) := runTools("", tool "problem" | " --field integer " |
        typeWords(partitionsOf(problem, k, n), k, n) | " >problem && " | tool "poset" | " --count problem >count");
    if exitStatus != 0 then refuse(files#"messages", n, {});
    value files#"count")

recordsIn = (stream, opening) -> select(separate("\n\n", stream), record -> match("\\`" | opening, record))

-- The rows of each record of a kind, as lists of points from 0.
pointsIn = (stream, kind) -> apply(recordsIn(stream, kind), record ->
    apply(drop(lines record, 1), row -> apply(separate(" ", row), word -> value word - 1)))

-- 2,2^2*3 is {{2,2}, {2,2}, {3}}.
conditionsOf = words -> flatten apply(separate("[*]", words), word -> (
    pieces := separate("\\^", word);
    toList((if #pieces > 1 then value last pieces else 1):value("{" | first pieces | "}"))))

fibrationOf = record -> (
    header := first lines record;
    number := key -> value field(key, header);
    hashTable {"size" => number "size", "k" => number "p", "n" => number "m" + number "p",
        "conditions" => conditionsOf field("conditions", header), "record" => record})

schubertGalois = method(TypicalValue => HashTable, Options => {
    Certify => false, GroupLabel => false, AllowIncomplete => false, RandomSeed => null, ThreadCount => null})
schubertGalois(List, ZZ, ZZ) := o -> (problem, k, n) -> (
    hasFlags := any(problem, isPair);
    (stream, numbers) := if hasFlags then streamOf(problem, k, n) else ("", {});
    draw := if hasFlags then "" else tool "problem" | " " | typeWords(partitionsOf(problem, k, n), k, n) |
        wholeOption(o, RandomSeed, "--seed") | " >problem && ";
    flags := commonFlags o | (if isChosen(o, Certify) then " --certify" else "") |
        (if isChosen(o, GroupLabel) then " --label" else "");
    mayBePartial := isChosen(o, AllowIncomplete);
    (exitStatus, files) := runTools(stream,
        draw | tool "galois" | flags | " problem >answer; " | convertAnswer() | "exit $ending");
    groups := if exitStatus == 2 then {} else recordsIn(files#"answer", "group ");
    if #groups == 0 or exitStatus != 0 and not mayBePartial then refuse(files#"messages", n, numbers);
    stderr << files#"messages";
    group := first lines last groups;
    proved := field("proved", group);
    loopKind := if proved === null or proved === "no" then "permutation" else "permutation certified=yes";
    hashTable {
        "degree" => value field("degree", group),
        "order" => value field("order", group),
        "name" => field("name", group),
        "transitive" => field("transitive", group) === "yes",
        "primitive" => field("primitive", group) === "yes",
        "even" => field("even", group) === "yes",
        "label" => field("label", group),
        "proved" => proved,
        "fibrations" => apply(recordsIn(files#"answer", "fibration "), fibrationOf),
        "generators" => apply(pointsIn(files#"answer", loopKind), first),
        "blocks" => pointsIn(files#"answer", "blocks"),
        "planes" => planesIn(files#"export", doubleBits)})

beginDocumentation()

doc ///
Node
  Key
    FastSchubert
  Headline
    all solutions of a Schubert problem, quickly and with a proof
  Description
    Text
      A Schubert problem asks for the $k$-planes in $\CC^n$ that meet given flags in given
      dimensions. This package has the programs of Schubert solve it. It takes problems as the
      package NumericalSchubertCalculus writes them: a list of pairs of a condition and a flag.

      These are the two lines that meet four lines in 3-space. Each line is the span of two columns.
    Example
      L = {matrix {{1,0},{0,0},{0,1},{0,0}}, matrix {{1,0},{1,0},{0,1},{0,1}}, matrix {{0,0},{1,0},{0,0},{0,1}}, matrix {{1,2},{2,-1},{3,1},{-1,4}}};
      P = apply(L, line -> ({1}, line));
      schubertCount(P, 2, 4)
      schubertSolve(P, 2, 4, Certify => true)
    Text
      The package looks for the programs in the folder of its configuration {\tt "tools"}, or else
      in the installation that holds it, or else on the {\tt PATH}.
  Subnodes
    schubertSolve
    schubertCount
    schubertGalois

Node
  Key
    schubertSolve
    (schubertSolve, List, ZZ, ZZ)
    [schubertSolve, AllowIncomplete]
    [schubertSolve, Certify]
    [schubertSolve, Digits]
    [schubertSolve, LinearAlgebra]
    [schubertSolve, RandomSeed]
    [schubertSolve, ThreadCount]
    AllowIncomplete
    Certify
    Digits
    RandomSeed
    ThreadCount
  Headline
    find every solution of a Schubert problem
  Usage
    schubertSolve(P, k, n)
  Inputs
    P:List
      of pairs of a condition and a flag
    k:ZZ
    n:ZZ
    Certify => Boolean
      whether to prove that each plane is near a simple solution, and that none is missing
    Digits => ZZ
      the number of correct digits; by default, the precision of the flags
    AllowIncomplete => Boolean
      whether an incomplete answer is returned with a warning, and is no error
    RandomSeed => ZZ
      of the random choices; by default 1
    ThreadCount => ZZ
      by default, one for each core
    LinearAlgebra => Boolean
      an option of {\tt solveSchubertProblem}, which changes nothing here
  Outputs
    :List
      of $n \times k$ matrices over $\CC$, whose columns span the solutions
  Description
    Text
      A flag is a matrix of $n$ rows over $\ZZ$, $\QQ$, $\RR$ or $\CC$, whose first $j$ columns span
      $F_j$. A condition is a partition $\lambda$, and asks that the plane meet $F_{n-k+i-\lambda_i}$
      in dimension $i$ or more. Or every condition is a bracket $a_1 < \dots < a_k$, and asks that
      of $F_{a_i}$. Columns that the condition does not mention may be left out.
    Example
      P = apply({{2,1}, {2,1}, {1}, {1}, {1}}, c -> (c, random(CC^6, CC^6)));
      S = schubertSolve(P, 3, 6, Certify => true, Digits => 40);
      #S, precision first S
    Text
      A solution of higher multiplicity is repeated, so a complete list is as long as
      @TO schubertCount@ says. It is an error if a solution is missing, if there are infinitely many,
      or if a proof fails. A multiple solution cannot be proved.
  Caveat
    Every entry is taken exactly, and the real number {\tt 0.1} is a binary fraction. Write flags in
    special position over $\QQ$.

Node
  Key
    schubertCount
    (schubertCount, List, ZZ, ZZ)
  Headline
    count the solutions of a Schubert problem
  Usage
    schubertCount(P, k, n)
  Inputs
    P:List
      of conditions, or of pairs as for @TO schubertSolve@
    k:ZZ
    n:ZZ
  Outputs
    :ZZ
      the number of solutions for general flags, by the Littlewood-Richardson rule
  Description
    Example
      schubertCount(toList(25:{1}), 5, 10)

Node
  Key
    schubertGalois
    (schubertGalois, List, ZZ, ZZ)
    [schubertGalois, AllowIncomplete]
    [schubertGalois, Certify]
    [schubertGalois, GroupLabel]
    GroupLabel
    [schubertGalois, RandomSeed]
    [schubertGalois, ThreadCount]
  Headline
    find the Galois group of a Schubert problem, by monodromy
  Usage
    schubertGalois(P, k, n)
  Inputs
    P:List
      of conditions, or of pairs as for @TO schubertSolve@
    k:ZZ
    n:ZZ
    Certify => Boolean
      whether to prove the group
    GroupLabel => Boolean
      whether to look it up in GAP's library of transitive groups
    AllowIncomplete => Boolean
      whether a group whose proof failed gives a warning, in place of an error
    RandomSeed => ZZ
    ThreadCount => ZZ
  Outputs
    :HashTable
  Description
    Example
      G = schubertGalois(toList(4:{2,2}), 4, 8);
      G#"degree", G#"order", G#"primitive"
      G#"blocks"
    Text
      The other keys are {\tt "name"}, {\tt "transitive"}, {\tt "even"}, {\tt "generators"} and {\tt "planes"}. A
      generator lists the images of $0, 1, \dots$, which number the planes. {\tt "blocks"} lists the
      minimal systems of blocks.

      With {\tt GroupLabel}, {\tt "label"} is a string such as {\tt "8T41"}, or null if the library lacks
      the degree. With {\tt Certify}, {\tt "proved"} is {\tt "yes"} if the Galois group is this one, and
      {\tt "at\_least"} if it holds this one. Each of the {\tt "fibrations"} is a proved reason for blocks
      of some {\tt "size"}: a smaller problem, with its {\tt "conditions"}, {\tt "k"} and {\tt "n"}.
  Caveat
    Without {\tt Certify}, loops give a subgroup of the Galois group, by numerical evidence and not by proof.
///

TEST /// -- The planes meet the flags, for partitions and for brackets.
  setRandomSeed 1;
  flags = apply(5, i -> random(CC^6, CC^6));
  S = schubertSolve(apply({{2,1}, {2,1,0}, {1}, {1}, {1}}, flags, identity), 3, 6, Certify => true);
  assert(#S == 6 and all(S, X -> (numrows X, numcols X, ring X) === (6, 3, CC_53)));
  least = M -> min first SVD M;
  assert all(S, X -> all(drop(flags, 2), F -> least(X | F_{0,1,2}) < 1e-12));
  assert all(S, X -> all(take(flags, 2), F -> least(X | F_{0,1}) < 1e-12 and (first SVD(X | F_{0..3}))#5 < 1e-12));
  assert(S == schubertSolve(apply({{2,4,6}, {2,4,6}, {3,5,6}, {3,5,6}, {3,5,6}}, flags, identity), 3, 6, Certify => true));
///

TEST /// -- No digit is lost, on the way in or out.
  setRandomSeed 1;
  residual = (P, S) -> max flatten table(S, P, (X, pair) -> abs det(sub(X, CC_400) | sub(last pair, CC_400), Strategy => Cofactor));
  for R in {QQ, RR_53, CC_53} do (
      P = apply(4, i -> ({1}, random(R^4, R^2)));
      assert(residual(P, schubertSolve(P, 2, 4, Digits => 80)) < 1e-75));
  P = apply(4, i -> ({1}, random(CC_200^4, CC_200^2)));
  S = schubertSolve(P, 2, 4);
  assert(precision first S == 200 and residual(P, S) < 1e-57);
///

TEST /// -- Special position.
  ruling = {{{1,0},{0,0},{0,1},{0,0}}, {{1,0},{1,0},{0,1},{0,1}}, {{0,0},{1,0},{0,0},{0,1}}};
  with = line -> apply(append(ruling, line), rows -> ({1}, matrix rows));
  tangent = with {{1,0},{2,1},{3,1},{6,5}};
  S = schubertSolve(tangent, 2, 4);
  assert(#S == 2 and S#0 == S#1);
  assert(try (schubertSolve(tangent, 2, 4, Certify => true); false) else true);
  assert(#schubertSolve(tangent, 2, 4, Certify => true, AllowIncomplete => true) == 2);
  assert(#unique schubertSolve(with {{1,0},{2,1},{3,1},{6+1/10^20,5}}, 2, 4, Certify => true) == 2);
  infinitelyMany = with {{1,0},{2,0},{0,1},{0,2}};
  assert(try (schubertSolve(infinitelyMany, 2, 4); false) else true);
  assert(schubertSolve(infinitelyMany, 2, 4, AllowIncomplete => true) === {});
///

TEST /// -- Counts, and problems with no solution or with empty conditions.
  assert(schubertCount(toList(25:{1}), 5, 10) == 701149020);
  assert(schubertCount({{2}, {2}}, 1, 3) == 1 and schubertCount({{1}, {1}}, 1, 3) == 1);
  setRandomSeed 1;
  withFlags = conditions -> apply(conditions, c -> (c, random(CC^4, CC^4)));
  assert(schubertSolve(withFlags {{2}, {1,1}}, 2, 4) === {});
  assert(#schubertSolve(withFlags {{0,0}, {2}, {1}, {1}}, 2, 4) == 1);
///

TEST /// -- The group of four 4-planes in 8-space is S_4, on six solutions.
  G = schubertGalois(toList(4:{2,2}), 4, 8);
  assert((G#"degree", G#"order", G#"transitive", G#"primitive", #G#"planes") == (6, 24, true, false, 6));
  assert all(G#"generators", images -> sort images == toList(0..5));
  assert all(G#"generators", images -> all(first G#"blocks", block -> member(sort images_block, first G#"blocks")));
///

TEST /// -- A wreath product is proved by a fibration over the four lines.
  G = schubertGalois({{3,1}, {3,1}, {2,1,1}, {2,1,1}}, 4, 8, Certify => true, GroupLabel => true);
  assert((G#"order", G#"even", G#"label", G#"proved") === (8, false, "4T3", "yes"));
  assert(#G#"generators" >= 2 and all(G#"generators", images -> sort images == {0, 1, 2, 3}));
  base = first G#"fibrations";
  assert((base#"size", base#"conditions", base#"k", base#"n") === (2, {{1}, {1}, {1}, {1}}, 2, 4));
  assert((schubertGalois(toList(4:{1}), 2, 4))#"proved" === null);
///
