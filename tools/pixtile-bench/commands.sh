#!/bin/sh
# Times whole commands on a 1080p nv12mt file in the page cache. The commands
# take turns, so that a change in the machine's load hits them all alike.
#
# BUILD is the build folder. FRAMES [300] and ROUNDS [9] set the length.
set -eu
root=$(cd "$(dirname "$0")/../.." && pwd)
. "$root/ffbuild/lib.sh"

build=$(cd "${BUILD:-$root/build/current}" && pwd)
frames=${FRAMES:-300} rounds=${ROUNDS:-9}
width=1920 height=1080
work=$root/build/bench/commands
rm -rf "$work"
mkdir -p "$work"
trap 'rm -f "$work/in" "$work/out"' EXIT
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
        bare)           "$work/bare_loop" nv12mt ${width}x$height "$work/in" ;;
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

link_program "$build" "$work/bare_loop" "$root/tools/pixtile-bench/bare_loop.c"

ff -f lavfi -i testsrc2=s=${width}x$height -frames:v "$frames" -pix_fmt nv12mt -f rawvideo "$work/in"
frame_size=$(($(wc -c <"$work/in") / frames))
# Or writing it back would disturb the first rounds.
sync "$work/in"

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
        start=$(date +%s%N)
        run "$command"
        echo $(($(date +%s%N) - start)) >>"$work/$command.times"
        rm -f "$work/out"
    done
done

echo "Whole commands: $frames frames of ${width}x$height nv12mt to nv12, median of $rounds runs"
heading "no output" "time / loop"
row bare           bare gstreamer      "bare loop: read(), then untile"
row rawdump        bare gstreamer      "-f rawdump to -f null"
row filter         bare gstreamer      "-f rawvideo, -vf pixuntile to -f null"
row gstreamer      bare gstreamer      "gst-launch: rawvideoparse, videoconvert, fakesink"
heading "to a file" "time / copy"
row copy           copy gstreamer_file "dd: a copy of the file"
row rawdump_file   copy gstreamer_file "-f rawdump to -f rawdump"
row rawvideo_file  copy gstreamer_file "-f rawdump to -f rawvideo"
row filter_file    copy gstreamer_file "-f rawvideo, -vf pixuntile to -f rawvideo"
row gstreamer_file copy gstreamer_file "gst-launch: rawvideoparse, videoconvert, filesink"
