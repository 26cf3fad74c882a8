#!/bin/sh
# Makes a tiled clip, converts it, and shows a frame misread as NV12 beside the frame untiled.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
. "$root/ffbuild/lib.sh"
ffmpeg=$(cd "${BUILD:-$root/build/current}" && pwd)/ffmpeg
mkdir -p "$root/build/demo"
cd "$root/build/demo"

# A whole number of tiles, so that both readings take the same bytes for a frame.
size=512x320
picture=png
"$ffmpeg" -v error -encoders | grep -q ' png ' || picture=ppm

ff() {
    say "ffmpeg $*"
    "$ffmpeg" -nostdin -v error -y "$@"
}

ff -f lavfi -i testsrc2=s=$size:d=2 -vf pixtile=nv12mt -f rawvideo dump.yuv
ff -f rawvideo -pixel_format nv12mt -video_size $size -i dump.yuv -vf pixuntile -c:v ffv1 untiled.mkv
ff -f rawvideo -pixel_format nv12 -video_size $size -i dump.yuv -frames:v 1 -update 1 misread.$picture
ff -i untiled.mkv -frames:v 1 -update 1 untiled.$picture
ff -f rawvideo -pixel_format nv12 -video_size $size -i dump.yuv -i untiled.mkv \
    -filter_complex hstack -frames:v 1 -update 1 side-by-side.$picture

echo "Look at build/demo/side-by-side.$picture: misread as NV12 on the left, untiled on the right."
