#!/bin/sh
# Times whole commands on files in memory. The commands take turns, so that a
# change in the machine's load hits them all alike.
#
# BUILD    the build folder
# PART     'routes' for the ways to convert a 1080p nv12mt file, 'assembly' for
#          each format with and without the assembly [both]
# FORMATS  of the second part [all]; SIZES [1920x1080 720x576]
# FRAMES   at 1080p [300; in the second part, 60 or as many pixels]; ROUNDS [9]
# TMPFS    the folder for the files [/dev/shm]
set -eu
root=$(cd "$(dirname "$0")/../.." && pwd)
. "$root/ffbuild/lib.sh"

build=$(cd "${BUILD:-$root/build/current}" && pwd)
rounds=${ROUNDS:-9}
width=1920 height=1080
bare_loop=$root/build/bench/bare_loop
work=$(mktemp -d "${TMPFS:-/dev/shm}/pixtile-bench.XXXXXX")
trap 'rm -rf "$work"' EXIT
trap 'exit 1' INT TERM

ff() {
    "$build/ffmpeg" -nostdin -v error -y "$@"
}

# read_as DEMUXER OPTIONS...
read_as() {
    demuxer=$1
    shift
    ff -f "$demuxer" -pixel_format nv12mt -video_size ${width}x$height -i "$work/in" "$@"
}

gstreamer() {
    gst-launch-1.0 -q filesrc location="\"$work/in\"" blocksize="$frame_size" ! \
        rawvideoparse format=nv12-64z32 width=$width height=$height ! \
        videoconvert dither=none chroma-mode=none matrix-mode=none ! video/x-raw,format=NV12 ! "$@"
}

run() {
    case $1 in
        bare)           "$bare_loop" nv12mt ${width}x$height "$work/in" ;;
        rawdump)        read_as rawdump -f null - ;;
        filter)         read_as rawvideo -vf pixuntile -f null - ;;
        gstreamer)      gstreamer fakesink ;;
        copy)           dd if="$work/in" of="$work/out" bs=256k 2>/dev/null ;;
        rawdump_file)   read_as rawdump -f rawdump "$work/out" ;;
        rawvideo_file)  read_as rawdump -f rawvideo "$work/out" ;;
        filter_file)    read_as rawvideo -vf pixuntile -f rawvideo "$work/out" ;;
        gstreamer_file) gstreamer filesink location="\"$work/out\"" ;;
    esac
}

# timed NAME COMMAND...
timed() {
    times=$work/$1.times
    shift
    start=$(date +%s%N)
    "$@"
    echo $(($(date +%s%N) - start)) >>"$times"
}

median() {
    sort -n "$work/$1.times" | sed -n "$(((rounds + 1) / 2))p"
}

# row COMMAND FLOOR PEER LABEL
row() {
    [ -f "$work/$1.times" ] || return 0
    peer=0
    [ ! -f "$work/$3.times" ] || peer=$(median "$3")
    awk -v time="$(median "$1")" -v floor="$(median "$2")" -v peer="$peer" -v label="$4" 'BEGIN {
        printf "| %-50s | %7.3f | %15.2f | %17s |\n", label, time / 1e9, time / floor,
               peer ? sprintf("%.2f", peer / time) : "-"
    }'
}

heading() {
    printf '\n| %-50s | seconds | %15s | speed / GStreamer |\n|---|--:|--:|--:|\n' "$1" "$2"
}

routes() {
    frames=${FRAMES:-300}
    mkdir -p "${bare_loop%/*}"
    link_program "$build" "$bare_loop" "$root/tools/pixtile-bench/bare_loop.c"

    ff -f lavfi -i testsrc2=s=${width}x$height -frames:v "$frames" -pix_fmt nv12mt -f rawvideo "$work/in"
    frame_size=$(($(wc -c <"$work/in") / frames))

    commands="bare rawdump filter copy rawdump_file rawvideo_file filter_file"
    if have gst-launch-1.0 && gst-inspect-1.0 rawvideoparse 2>/dev/null | grep -q nv12-64z32; then
        commands="$commands gstreamer gstreamer_file"
    else
        say "Skipping GStreamer: it needs gstreamer1.0-tools and gstreamer1.0-plugins-base."
    fi

    # The first round warms up, and makes sure that all commands do the same work.
    picture=
    for command in $commands; do
        run "$command"
        case $command in *_file)
            sum=$(cksum <"$work/out")
            [ "$sum" = "${picture:=$sum}" ] || die "$command writes another picture than rawdump_file"
        esac
        rm -f "$work/out"
    done

    for _ in $(seq "$rounds"); do
        for command in $commands; do
            timed "$command" run "$command"
            rm -f "$work/out"
        done
    done

    echo "Whole commands: $frames frames of ${width}x$height nv12mt to nv12, median of $rounds runs"
    heading "no output" "time / loop"
    row bare           bare gstreamer      "bare loop: read(), then untile"
    row rawdump        bare gstreamer      "-f rawdump to -f null"
    row filter         bare gstreamer      "-f rawvideo, -vf pixuntile to -f null"
    row gstreamer      bare gstreamer      "gst-launch: rawvideoparse, videoconvert, fakesink"
    heading "to tmpfs" "time / copy"
    row copy           copy gstreamer_file "dd: a copy of the file"
    row rawdump_file   copy gstreamer_file "-f rawdump to -f rawdump"
    row rawvideo_file  copy gstreamer_file "-f rawdump to -f rawvideo"
    row filter_file    copy gstreamer_file "-f rawvideo, -vf pixuntile to -f rawvideo"
    row gstreamer_file copy gstreamer_file "gst-launch: rawvideoparse, videoconvert, filesink"
}

# convert untile|tile OPTIONS...: $frames frames of $format at $size
convert() {
    direction=$1
    shift
    set -- "$@" -video_size "$size" -f rawdump
    case $direction in
        untile) ff "$@" -pixel_format "$format" -i "$work/in" -frames:v "$frames" -f null - ;;
        tile)   ff "$@" -pixel_format "$twin" -i "$work/in" -frames:v "$frames" -f rawdump -pixel_format "$format" /dev/null ;;
    esac
}

# Prints a cell. Nothing makes a run too fast, so the fastest of each are compared.
compare_with_c() {
    rm -f "$work"/*.times
    for _ in $(seq "$rounds"); do
        timed assembly convert "$1"
        timed c        convert "$1" -cpuflags 0
    done
    awk -v time="$(sort -n "$work/assembly.times" | head -n 1)" -v c="$(sort -n "$work/c.times" | head -n 1)" \
        'BEGIN { printf " %.3f / %.3f = %.2f |", time / 1e9, c / 1e9, time / c }'
}

assembly() {
    sizes=${SIZES:-1920x1080 720x576} pixels=$((${FRAMES:-60} * width * height))
    make -s -C "$build" -j"$(cpu_count)" ffmpeg ffprobe >&2
    # Any bytes are a dump. Five for each pixel are enough for every format and its padding.
    head -c 16777216 /dev/urandom >"$work/noise"
    for _ in $(seq $((pixels * 5 / 16777216 + 1))); do cat "$work/noise"; done >"$work/in"

    printf '\nSeconds with the assembly / with -cpuflags 0, best of %s runs\n\n| format |' "$rounds"
    for size in $sizes; do printf ' untile %s | tile %s |' "$size" "$size"; done
    printf '\n|---|'
    for size in $sizes; do printf -- '--:|--:|'; done
    for format in ${FORMATS:-$(pixtile_formats)}; do
        twin=$("$build/ffprobe" -v error -f rawdump -pixel_format "$format" -video_size ${width}x$height \
            -show_entries stream=pix_fmt -of csv=p=0 "$work/in")
        printf '\n| %-18s |' "$format"
        for size in $sizes; do
            frames=$((pixels / ${size%x*} / ${size#*x}))
            compare_with_c untile
            compare_with_c tile
        done
    done
    echo
}

case ${PART:-} in
    '')                routes; assembly ;;
    routes | assembly) "$PART" ;;
    *)                 die "PART is 'routes' or 'assembly'" ;;
esac
