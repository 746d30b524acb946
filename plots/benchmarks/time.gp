# Time against d. For the i-th of `programs`, $lines<i> (p = 2), $planes<i> (p > 2) and $stopped<i>
# hold d and seconds, and shown[i] counts them. $degrees: every d.
set border 3
set logscale xy
set xrange [least_d / 1.4:most_d * 1.4]
set yrange [power_below(least / 1.2):most * 3]
set xtics ()
do for [i = 1:|$degrees|] { set xtics add ($degrees[i] int($degrees[i])) }
set ytics ("0.1 ms" 1e-4, "1 ms" 1e-3, "10 ms" 1e-2, "0.1 s" 0.1, "1 s" 1, "10 s" 10, \
  "100 s" 100, "1000 s" 1e3, "10,000 s" 1e4)
set grid ytics linetype 1 linewidth 0.8 linecolor rgb 0xe6e6e6
set xlabel "solutions d"
set ylabel "time" offset 1.5, 0

# Two programs may be stopped at one d.
beside(d, i) = d * (1.0 * most_d / least_d) ** (0.012 * ((i - 1) % 3 - 1))
set linetype 7 linewidth 2 linecolor rgb ink
solid(i) = int(word("7 5 9 13 11 15 7", i))
size(i) = marker * (i == 4 ? 0.9 * diamond : i == 3 || i == 5 || i == 6 ? 0.9 : 0.65)
do for [i = 1:words(programs)] {
  eval legend(shown[i], word(programs, i), \
    sprintf("linetype %d pointtype %d pointsize %f", i, solid(i), size(i)))
  legend_x = legend_x + (shown[i] ? 0.12 : 0)
}

plot for [i = 1:words(programs)] sprintf("$lines%d", i) with linespoints \
    linetype i pointtype solid(i) pointsize size(i), \
  for [i = 1:words(programs)] sprintf("$planes%d", i) with linespoints \
    linetype i linewidth 1.5 dashtype 2 pointtype solid(i) - 1 pointsize size(i), \
  for [i = 1:words(programs)] sprintf("$stopped%d", i) using (beside($1, i)):2:(0):(1.6 * $2) \
    with vectors linetype i filled head size screen 0.012, 25 fixed
