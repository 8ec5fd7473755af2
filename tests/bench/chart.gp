# Draws docs/speed.svg from what bench_chart() measured.
set terminal svg size 720,420 font "sans-serif,13" background "white"
set output "docs/speed.svg"
set title "Time to learn the shortest cover after one edit"
set logscale xy
set xlabel "text length"
set xtics ("100" 1e2, "1,000" 1e3, "10,000" 1e4, "100,000" 1e5, "1 million" 1e6, "10 million" 1e7)
set ytics ("10 ns" 10, "100 ns" 1e2, "1 µs" 1e3, "10 µs" 1e4, "100 µs" 1e5, "1 ms" 1e6, \
           "10 ms" 1e7, "100 ms" 1e8)
set yrange [10:2e8]
set rmargin 6
set grid linecolor "#dddddd" dashtype solid
set key top left Left reverse
set style data linespoints
plot "build/chart.tsv" using 1:3 title "plain pass, random DNA" lc "#b35806" dt 2 pt 6 ps 0.6, \
     "" using 1:5 title "plain pass, Fibonacci" lc "#2166ac" dt 2 pt 6 ps 0.6, \
     "" using 1:4 title "scae on the index, Fibonacci" lc "#2166ac" lw 2 pt 7 ps 0.6, \
     "" using 1:2 title "scae on the index, random DNA" lc "#b35806" lw 2 pt 7 ps 0.6
