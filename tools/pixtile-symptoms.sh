#!/bin/sh
# Makes the pictures of the README and doc/dumps.md, and checks that each cure works.
# BUILD is the build folder.
# shellcheck disable=SC2086 # variables hold lists of options
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
. "$root/ffbuild/lib.sh"

"$root/ffbuild/need-packages" netpbm=pnmtopng
work=$root/build/symptoms
mkdir -p "$work" "$root/doc/images"

ff() {
    "${BUILD:-$root/build/current}/ffmpeg" -nostdin -v error -y "$@"
}

size='-video_size 320x224'
source='-f lavfi -i testsrc2=s=320x224:d=1'
ff $source -f rawvideo "$work/picture"

# symptom NAME FRAME 'RIGHT OPTIONS' 'WRONG OPTIONS'
symptom() {
    ff $source -f rawdump $3 "$work/dump"
    ff -f rawdump $size $3 -i "$work/dump" -pix_fmt yuv420p -f rawvideo "$work/cured"
    cmp "$work/cured" "$work/picture"

    ff -f rawdump $size $4 -i "$work/dump" -vf trim=start_frame="$2" -fps_mode passthrough \
        -frames:v 1 -update 1 "$work/wrong.ppm"
    pnmtopng -compression 9 "$work/wrong.ppm" >"$root/doc/images/dump-$1.png"
}

nv12='-pixel_format nv12' tiled='-pixel_format nv12mt'
symptom right       0 "$nv12"                              "$nv12"
symptom shear       0 "$nv12 -stride 324"                  "$nv12"
symptom ghost       0 "$nv12 -coded_height 240"            "$nv12"
symptom border      0 "$nv12 -stride 352 -coded_height 256" "$nv12 -video_size 352x256"
symptom drift       4 "$nv12 -frame_size 110592"           "$nv12"
symptom swapped     0 "-pixel_format nv21"                 "$nv12"
symptom tiles       0 "$tiled"                             "$nv12 -stride 384"
symptom tile-chroma 0 "$tiled -layout qcom"                "$tiled"
symptom tile-order  0 "$tiled -coded_height 256"           "$tiled -plane_size 98304,49152"

"$root/tools/pixtile-demo.sh"
ff -i "$root"/build/demo/side-by-side.p?? -update 1 "$work/demo.ppm"
pnmtojpeg -quality 80 -optimize "$work/demo.ppm" >"$root/doc/images/side-by-side.jpg"
