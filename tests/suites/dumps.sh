#!/bin/sh
# rawdump on the dumps of a real driver, and its peak memory.
# shellcheck disable=SC2086 # variables hold lists of options
set -eu
root=$(cd "$(dirname "$0")/../.." && pwd)
. "$root/tests/suite-lib.sh"

build=${BUILD:-$root/build/current}
vivid=${PIXTILE_SAMPLES:-}/vivid
memory_limit=60000000

"$root/ffbuild/need-packages" time=/usr/bin/time
build_in "$build" ffmpeg

# Fails on a warning too.
ff() {
    "$build/ffmpeg" -nostdin -v warning -y "$@" 2>"$work/said" || die "$(cat "$work/said")"
    [ ! -s "$work/said" ] || die "$(cat "$work/said")"
}

# These two take the fields of the manifest's current line.
reads() {
    # With the sizes as the driver reports them, and then without.
    ff -f rawdump $options -plane_size "$sizes" -i "$vivid/$dump" -pix_fmt "$planar" -f rawvideo "$work/picture"
    cmp "$work/picture" "$vivid/$reference"
    # shellcheck disable=SC2002 # the pipe is the point
    cat "$vivid/$dump" | ff -f rawdump $options -i pipe:0 -pix_fmt "$planar" -f rawvideo "$work/piped"
    cmp "$work/piped" "$vivid/$reference"
}

# The driver leaves padding as it finds it, so only there may the files differ.
writes() {
    case $dump in *.hdr) header=1 ;; *) header=0 ;; esac
    input="-f rawdump -pixel_format $planar -video_size ${width}x$height"
    ff $input -i "$vivid/$reference" -f rawdump $options -header $header "$work/ours"
    tr '\000-\377' '[\377*]' <"$vivid/$reference" | ff $input -i pipe:0 -f rawdump $options -header $header "$work/mask"
    [ "$(wc -c <"$work/ours")" = "$(wc -c <"$vivid/$dump")" ]
    { cmp -l "$work/ours" "$vivid/$dump" || :; } >"$work/differences"
    { cmp -l "$work/mask" /dev/zero 2>/dev/null || :; } |
        awk 'FILENAME != "-" { differs[$1]; next } $1 in differs { exit 1 }' "$work/differences" -
}

every_file_is_listed() {
    for path in "$vivid"/*; do
        [ "$path" = "$vivid/manifest.tsv" ] || cut -f1 "$vivid/manifest.tsv" | grep -xF "${path##*/}"
    done
}

if [ -z "${PIXTILE_SAMPLES:-}" ]; then
    skip "the vivid driver's dumps" "no SAMPLES folder was given"
else
    [ -f "$vivid/manifest.tsv" ] || die "SAMPLES has no vivid/manifest.tsv"
    check "the manifest lists every file" every_file_is_listed
    while IFS=$(printf '\t') read -r dump fourcc width height strides sizes _ _ _ reference; do
        [ "$dump" != file ] || continue
        case $reference in *422*) planar=yuv422p ;; *) planar=yuv420p ;; esac
        options="-pixel_format $fourcc -video_size ${width}x$height -stride $strides"
        check "reads $dump" reads
        check "writes $dump" writes
    done <"$vivid/manifest.tsv"
fi

# measured OPTIONS...
measured() {
    /usr/bin/time -f %M -o "$work/peak" "$build/ffmpeg" -nostdin -v error -y -video_size 1920x1080 "$@"
}

within_limit() {
    echo "peak: $(cat "$work/peak") KiB"
    [ $(($(cat "$work/peak") * 1024)) -lt $memory_limit ]
}

# from_file FRAME_SIZE OPTIONS...; the file is sparse.
from_file() {
    rm -f "$work/long"
    truncate -s $(($1 * 300)) "$work/long"
    shift
    measured "$@" -i "$work/long" -f null -
    rm "$work/long"
    within_limit
}

from_pipe() {
    "$build/ffmpeg" -nostdin -v error -f lavfi -i color=s=1920x1080 -frames:v 300 \
        -f rawdump -pixel_format TM12 -layout mfc5 -header 1 - |
        measured -f rawdump -pixel_format TM12 -i pipe:0 -f null -
    within_limit
}

# to_slow_reader DEMUXER FORMAT OUTPUT_FRAME_SIZE OUTPUT_OPTIONS...
# A reader that lags lets every queue in ffmpeg fill up.
to_slow_reader() {
    demuxer=$1 format=$2 frame_size=$3
    shift 3
    measured -f "$demuxer" -pixel_format "$format" -i /dev/zero -frames:v 60 "$@" - | { sleep 1; wc -c >"$work/length"; }
    [ $(($(cat "$work/length") / 60)) -ge "$frame_size" ]
    within_limit
}

check "memory: nv12mt from a file"       from_file 3133440 -f rawdump -pixel_format nv12mt
check "memory: NC30 from a file"         from_file 4177920 -f rawdump -pixel_format NC30
check "memory: nv12mt through rawvideo"  from_file 3133440 -f rawvideo -pixel_format nv12mt
check "memory: headers from a pipe"      from_pipe
check "memory: 8 bits to a slow reader"  to_slow_reader rawdump nv12mt  3110400 -f rawvideo
check "memory: 10 bits to a slow reader" to_slow_reader rawdump mt2110t 6220800 -f rawvideo
check "memory: the muxer to a slow reader"           to_slow_reader rawdump  mt2110t  6220800 -f rawdump
check "memory: wrapped frames to a slow reader"      to_slow_reader rawvideo nv12mt   3110400 -vf pixuntile=yuv420p -f yuv4mpegpipe
check "memory: a conversion to a slow reader"        to_slow_reader rawdump  nv12mt   3110400 -pix_fmt yuv420p -threads 2 -f rawvideo
check "memory: pixuntile to a slow reader"           to_slow_reader rawvideo nv12mt   3110400 -vf pixuntile -f rawvideo
check "memory: pixuntile, 10 bits, to a slow reader" to_slow_reader rawvideo p010_4l4 6220800 -vf pixuntile -f rawvideo
check "memory: many encoder threads"                 to_slow_reader rawvideo nv12mt   3110400 -vf pixuntile -threads 16 -f rawvideo
finish
