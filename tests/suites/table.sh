#!/bin/sh
# The names in the table of storage formats, against the kernel's headers,
# GStreamer and the manual; and the examples that use it.
set -eu
root=$(cd "$(dirname "$0")/../.." && pwd)
. "$root/tests/suite-lib.sh"
build=${BUILD:-$root/build/current}

"$root/ffbuild/need-packages" pkg-config=pkg-config libdrm-dev gstreamer1.0-tools gstreamer1.0-plugins-base
make -s -C "$build" -j"$(cpu_count)" >"$work/make.log" 2>&1 || die "cannot build $build"
"$build/ffmpeg" -v error -storage_fmts | sed 1,2d >"$work/table"

# What rawdump makes of these options, or nothing if it refuses them.
meaning() {
    "$build/ffprobe" -v verbose -f rawdump -video_size 384x128 "$@" /dev/null 2>&1 | sed -n 's/.*Geometry: //p'
}

# constants HEADER PATTERN: lines of a name and its value
constants() {
    {
        printf '#include <stdio.h>\n#include <sys/time.h>\n#include <%s>\nint main(void) {\n' "$1"
        # shellcheck disable=SC2046 # a list of flags
        echo "#include <$1>" | gcc $(pkg-config --cflags libdrm) -dM -E - |
            sed -n "s/^#define \($2\) .*/printf(\"\1 0x%llx\\\\n\", (unsigned long long)\1);/p"
        echo '}'
    } >"$work/constants.c"
    # shellcheck disable=SC2046
    gcc $(pkg-config --cflags libdrm) -o "$work/constants" "$work/constants.c"
    "$work/constants"
}

# headers_agree LEAST HEADER PATTERN OPTION SUFFIX [OPTIONS...]: each name that we take means what its number does.
headers_agree() {
    least=$1 option=$4 suffix=$5 taken=0
    constants "$2" "$3" >"$work/list"
    shift 5
    while read -r name value; do
        by_name=$(meaning "$@" "$option" "$name")
        [ -n "$by_name" ] || continue
        [ "$by_name" = "$(meaning "$@" "$option" "$value$suffix")" ] || die "$name is not $value"
        taken=$((taken + 1))
    done <"$work/list"
    [ $taken -ge "$least" ] || die "only $taken names are taken"
}

# GStreamer paints an orange frame in each format whose name we take.
gstreamer_agrees() {
    taken=0
    for name in $(gst-inspect-1.0 videoconvert | sed -n '/format:/{s/[^{]*{//; s/(string)//g; s/[,}]//g; p; q;}'); do
        [ -n "$(meaning -pixel_format "GST_VIDEO_FORMAT_$name")" ] || continue
        gst-launch-1.0 -q videotestsrc num-buffers=1 pattern=solid-color foreground-color=0xffd06020 ! \
            video/x-raw,format=RGB,width=384,height=128 ! videoconvert ! "video/x-raw,format=$name" ! filesink location="$work/frame"
        case $name in GRAY*) expected='122 122 122' ;; *) expected='208 96 32' ;; esac
        "$build/ffmpeg" -nostdin -v error -f rawdump -pixel_format "GST_VIDEO_FORMAT_$name" -video_size 384x128 -i "$work/frame" \
            -frames:v 1 -pix_fmt rgb24 -f rawvideo - | tail -c 3 | od -An -tu1 |
            awk -v want="$expected" '{ split(want, w); for (i = 1; i <= 3; i++) good += ($i - w[i]) ^ 2 < 200 } END { exit good != 3 }' ||
            die "$name has another colour"
        taken=$((taken + 1))
    done
    [ $taken -ge 45 ] || die "only $taken names are taken"
}

manual_has_every_row() {
    while read -r name _; do
        grep -qF "\`$name\`" "$root/doc/formats.md" || die "doc/formats.md lacks $name"
    done <"$work/table"
    [ -s "$work/table" ]
}

examples_work() {
    cd "$work"
    numbered_tiles 1 2 3 4 >luma
    numbered_tiles 5 5 >chroma
    cat luma chroma >object
    ./surface_from_v4l2 TM12 128x64 0 luma chroma | shows_numbered_tiles
    fails_with 'outside the 4096 of its buffer' ./surface_from_v4l2 TM12 128x64 0 chroma chroma
    ./surface_from_drm object NV12 SAMSUNG_64_32_TILE 128x64 0 128 8192 128 | shows_numbered_tiles
    fails_with 'stride 128,128 would do' ./surface_from_drm object NV12 SAMSUNG_64_32_TILE 128x64 0 64 8192 128
}

check "V4L2's names"    headers_agree 85 linux/videodev2.h 'V4L2_PIX_FMT_[A-Z0-9_]*' -pixel_format ''
check "DRM's formats"   headers_agree 40 drm_fourcc.h 'DRM_FORMAT_[A-LN-Z][A-Z0-9_]*' -pixel_format :0
check "DRM's modifiers" headers_agree 14 drm_fourcc.h '[DI][A-Z0-9]*_FORMAT_MOD_[A-Za-z0-9_]*' -modifier '' -pixel_format nv12
check "GStreamer's names" gstreamer_agrees
check "the manual has every row" manual_has_every_row
for example in surface_from_v4l2 surface_from_drm; do
    link_program "$build" "$work/$example" "$root/doc/examples/$example.c"
done
check "the examples work" examples_work
finish
