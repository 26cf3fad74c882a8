#!/bin/sh
# The layouts against other projects' converters and, given SAMPLES=, against sample files.
set -eu
root=$(cd "$(dirname "$0")/../.." && pwd)
. "$root/tests/suite-lib.sh"
build=${BUILD:-$root/build/current}
samples=${PIXTILE_SAMPLES:-}

"$root/ffbuild/need-packages" pkg-config=pkg-config libyuv-dev libv4l-dev libigdgmm-dev \
    libgstreamer-plugins-base1.0-dev gstreamer1.0-tools gstreamer1.0-plugins-base
# shellcheck disable=SC2046 # lists of flags
link_program "$build" "$work/compare" "$root/tests/peers/compare.c" "$root"/tests/peers/peer_*.c \
    "$root"/tools/pixtile-bench/peer_gstreamer.c "$root"/tools/pixtile-bench/peer_libyuv.c \
    "$root/tests/api/pixtile_reference.c" $(pkg-config --cflags --libs gstreamer-video-1.0 libv4lconvert) -lyuv

# compare PEER FROM TO [SIZE...]
compare() {
    [ $# -gt 3 ] || set -- "$@" 128x64 352x288 640x480 854x480 1280x720 1920x1080
    check "$1, $2 to $3" "$work/compare" "$@"
}

for format in nv12mt nv12_4l4 nv12_32l32 mm21 nv12_8l128; do
    compare gstreamer $format nv12
    compare gstreamer $format yuv420p
    compare gstreamer nv12 $format
done
compare gstreamer nv12_10be_8l128 p010le
compare gstreamer p010le nv12_10be_8l128
compare gstreamer nv15 p010le
compare gstreamer p010le nv15
for format in nv12mt_16x16 nv12_16l16 mm21; do
    compare libyuv $format nv12
    compare libyuv $format yuv420p
done
# Debian 12's MT2TToP010 has the bit order of mt2110r.
if grep -q 'LIBYUV_VERSION 1857' /usr/include/libyuv/version.h; then mt2t=mt2110r; else mt2t=mt2110t; fi
compare libyuv $mt2t p010le
compare libv4lconvert nv12_16l16 yuv420p 720x480 720x576

# converts FORMAT SIZE FILE FILTER EXPECTED-FILE
converts() {
    "$build/ffmpeg" -v error -y -f rawvideo -pixel_format "$1" -video_size "$2" -i "$3" -vf "$4" -f rawvideo "$work/out"
    cmp "$5" "$work/out"
}

# Files, because they also show where each plane and frame starts.
exchanges_files() {
    "$build/ffmpeg" -v error -y -f lavfi -i "testsrc2=s=$1:d=0.12" -pix_fmt nv12 -f rawvideo "$work/linear"
    "$build/ffmpeg" -v error -y -f lavfi -i "testsrc2=s=$1:d=0.12" -pix_fmt nv12mt -f rawvideo "$work/ours"
    for step in 'linear nv12 NV12_64Z32 theirs' 'ours nv12-64z32 NV12 back'; do
        # shellcheck disable=SC2086 # four words
        set -- "$1" $step
        gst-launch-1.0 -q filesrc location="$work/$2" ! rawvideoparse format="$3" width="${1%x*}" height="${1#*x}" ! \
            videoconvert dither=none chroma-mode=none matrix-mode=none ! "video/x-raw,format=$4" ! filesink location="$work/$5"
    done
    cmp "$work/linear" "$work/back"
    converts nv12mt "$1" "$work/theirs" pixuntile "$work/linear"
}
for size in 352x288 640x480 1920x1080; do
    check "gst-launch and ffmpeg exchange nv12mt files, $size" exchanges_files $size
done

. "$root/tests/peers/stored.sh"

if [ -z "$samples" ]; then
    skip "sample files" "no SAMPLES= given"
    finish
    exit
fi

vector=$samples/vectors/noise_330x140
for file in "$vector".*; do
    format=${file##*.}
    case $format in
        nv12 | p010le)   continue ;;
        *10* | nv15_4l4) twin=p010le ;;
        *)               twin=nv12 ;;
    esac
    check "sample $format, untiled" converts "$format" 330x140 "$file" pixuntile "$vector.$twin"
    check "sample $format, tiled"   converts "$twin" 330x140 "$vector.$twin" "pixtile=$format" "$file"
done

photograph=$samples/mm21/puppets-480x270_20230825
for output in nv12:nv12 yuv420p:i420; do
    check "MM21 photograph to ${output%:*}" \
        converts mm21 480x288 "$photograph.mm21.yuv" "pixuntile=${output%:*}" "$photograph.${output#*:}.yuv"
done

stored_samples "$samples"
finish
