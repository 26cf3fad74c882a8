#!/bin/sh
# usage: make bench | tools/pixtile-bench/plot.sh >doc/images/speed.svg
#
# Draws the benchmark's summary for untiling to each format's twin.
set -eu
awk '
function x(ratio) { return 170 + 260 * log(ratio / 0.5) / log(10) }
function dot(cx, cy, colour) { printf "<circle cx=\"%.1f\" cy=\"%d\" r=\"5\" fill=\"%s\"/>\n", cx, cy, colour }
function text(tx, ty, anchor, words) { printf "<text x=\"%.1f\" y=\"%d\" text-anchor=\"%s\">%s</text>\n", tx, ty, anchor, words }

$NF == "8K/4K" { for (i = 3; i < NF; i++) name[i + 1] = $i; last = NF }
$1 == "mean" && ($3 == "nv12" || $3 == "p010le") { row[++rows] = $0 }
END {
    if (!rows) { print "no summary in the input" >"/dev/stderr"; exit 1 }
    for (i = 4; i <= last; i++) {
        if (name[i] == "c")              colour[i] = "#999999"
        else if (name[i] == "libyuv")    colour[i] = "#e69f00"
        else if (name[i] == "gstreamer") colour[i] = "#cc79a7"
        else                             best = i
    }
    if (best) colour[best] = "#0072b2"

    bottom = 50 + 22 * rows
    printf "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"800\" height=\"%d\" font-family=\"sans-serif\" font-size=\"13\">\n", bottom + 50
    print "<rect width=\"100%\" height=\"100%\" fill=\"white\"/>"
    for (n = split("0.5 1 2 5 10 20 50 100", tick, " "); n; n--) {
        printf "<path d=\"M%.1f 45V%d\" stroke=\"%s\"/>\n", x(tick[n]), bottom, tick[n] == 1 ? "black" : "#dddddd"
        text(x(tick[n]), bottom + 16, "middle", tick[n])
    }
    text(470, bottom + 38, "middle", "time to untile a frame, in multiples of memcpy (logarithmic; less is faster)")
    for (i = 4; i <= last; i++) {
        if (!(i in colour)) continue
        dot(180 + 140 * keys, 20, colour[i])
        text(190 + 140 * keys++, 25, "start", name[i] == "c" || i == best ? "ours, " name[i] : name[i])
    }
    for (r = 1; r <= rows; r++) {
        split(row[r], field, " ")
        text(160, 42 + 22 * r, "end", field[2])
        for (i = 4; i <= last; i++)
            if (i in colour && field[i] != "-") dot(x(field[i]), 38 + 22 * r, colour[i])
    }
    print "</svg>"
}'
