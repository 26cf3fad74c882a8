#!/bin/sh
# Makes a tiled and padded dump, and opens it from the file alone.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
. "$root/ffbuild/lib.sh"
ffmpeg=$(cd "${BUILD:-$root/build/current}" && pwd)/ffmpeg
mkdir -p "$root/build/demo"
cd "$root/build/demo"

width=600 height=338
size=${width}x$height
picture=png
"$ffmpeg" -v error -encoders | grep -q ' png ' || picture=ppm

ff() {
    "$ffmpeg" -nostdin -v error -y "$@"
}

# Prints the command, and what the demuxer says.
show() {
    printf '\n$ ffmpeg %s\n' "$*"
    "$ffmpeg" -nostdin -hide_banner -y "$@" 2>said || die "$(cat said)"
    sed -n 's/^\[rawdump @ [^]]*\] //p' said
    rm said
}

say "Drawing a clip, and storing it in dump.bin as a Qualcomm decoder would: tiled and padded"
LC_ALL=C awk -v width=$width -v height=$height -v frames=3 -f "$root/tests/pixtile/scene.awk" |
    ff -f rawvideo -pixel_format rgb24 -video_size $size -i - -pix_fmt nv12 -f rawvideo original.yuv
ff -f rawvideo -pixel_format nv12 -video_size $size -i original.yuv -f rawdump -pixel_format nv12mt -layout qcom dump.bin

show -f rawdump -layout auto -i dump.bin -frames:v 1 found.$picture
show -f rawdump -contact_sheet 1 -i dump.bin sheet.$picture

ff -f rawdump -layout auto -i dump.bin -c:v ffv1 untiled.mkv
ff -i untiled.mkv -pix_fmt nv12 -f rawvideo - | cmp - original.yuv || die "the frames differ from those that were drawn"

# The misreading is given the right stride, or nothing of the scene would show.
ff -f rawdump -pixel_format nv12 -video_size $size -stride 640 -coded_height 352 -i dump.bin -f rawdump -layout auto -i dump.bin \
    -filter_complex '[0]pad=iw+8:color=white[left];[left][1]hstack' -frames:v 1 -update 1 side-by-side.$picture

echo
echo "Every frame is the one that was drawn. In build/demo, look at"
echo "  side-by-side.$picture  dump.bin read as NV12 on the left, and with -layout auto on the right"
echo "  sheet.$picture         the candidates, with their options"
