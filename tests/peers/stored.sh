# shellcheck shell=sh disable=SC2086 # options are split on purpose
# The part of check-peers on packings, GPU tilings and Android's buffers, all through the ffmpeg command.

: "${root:?}" "${work:?}" "${build:?}"

. "$root/tools/pixtile-bench/intel-tiler.sh"
build_intel_tiler "$work/tiler.o"
# shellcheck disable=SC2046 # a list of flags
link_program "$build" "$work/filter" "$root/tests/peers/filter.c" "$work/tiler.o" $(pkg-config --libs libv4lconvert) -lyuv

noise() {
    "$work/filter" noise "$1" </dev/null
}

# reads STORED LINEAR FORMAT SIZE OPTIONS: the two files hold the same picture.
reads() {
    "$build/ffmpeg" -v error -y -f rawdump -video_size "$4" $5 -i "$1" -pix_fmt "+$3" -f rawvideo "$work/read"
    [ -s "$2" ]
    cmp "$2" "$work/read"
}

store() {
    "$build/ffmpeg" -v error -y -f rawvideo -pixel_format "$3" -video_size "$4" -i "$2" -f rawdump $5 "$work/written"
}

both_ways() {
    reads "$@"
    store "$@"
    cmp "$1" "$work/written"
}

# gst_convert FROM TO SIZE INPUT OUTPUT
gst_convert() {
    gst-launch-1.0 -q filesrc location="$4" ! \
        rawvideoparse format="$(echo "$1" | tr '[:upper:]_' '[:lower:]-')" width="${3%x*}" height="${3#*x}" ! \
        videoconvert dither=none chroma-mode=none matrix-mode=none ! "video/x-raw,format=$2" ! filesink location="$5"
}

# gstreamer_packs THEIR-NAME OUR-NAME SIZE
gstreamer_packs() {
    noise $((${3%x*} * ${3#*x} * 15 / 8)) >"$work/noise"
    gst_convert NV12_10LE40 P010_10LE "$3" "$work/noise" "$work/linear"
    gst_convert P010_10LE "$1" "$3" "$work/linear" "$work/stored"
    both_ways "$work/stored" "$work/linear" p010le "$3" "-pixel_format $2"
}
for size in 332x140 1280x720 1920x1080; do
    check "gstreamer, NV15, $size" gstreamer_packs NV12_10LE40 NV15 $size
    check "gstreamer, P030, $size" gstreamer_packs NV12_10LE32 P030 $size
done

# as_luma ROWS: noise in $work/stored, and GStreamer's words for it as rows of 352 luma samples in $work/linear.
as_luma() {
    noise $((440 * $1 * 3 / 2)) >"$work/noise"
    gst_convert NV12_10LE40 P010_10LE "352x$1" "$work/noise" "$work/words"
    head -c $((440 * $1)) "$work/noise" >"$work/stored"
    head -c $((704 * $1)) "$work/words" >"$work/linear"
}

# gstreamer_unpacks_planes FOURCC FORMAT ROWS
gstreamer_unpacks_planes() {
    as_luma "$3"
    both_ways "$work/stored" "$work/linear" "$2" 352x288 "-pixel_format $1"
}
check "gstreamer, the planes of NV20 as luma" gstreamer_unpacks_planes NV20 p210le 576
check "gstreamer, the planes of NV30 as luma" gstreamer_unpacks_planes NV30 p410le 864

# Unpacked in place, the tiles of nv15_4l4 are those of p010_4l4.
gstreamer_unpacks_tiles() {
    as_luma 432
    converts nv15_4l4 352x288 "$work/stored" pixuntile,pixtile=p010_4l4 "$work/linear"
    converts p010_4l4 352x288 "$work/linear" pixuntile,pixtile=nv15_4l4 "$work/stored"
}
check "gstreamer, the bit order of nv15_4l4" gstreamer_unpacks_tiles

# libv4lconvert_agrees FOURCC 8-BIT-FOURCC FORMAT STRIDE
# It keeps 8 bits and demosaics them, so it must make the same of our top bytes.
libv4lconvert_agrees() {
    noise $((640 * 480 * 2)) |
        "$build/ffmpeg" -v error -y -f rawvideo -pixel_format "$3" -video_size 640x480 -i - \
            -f rawdump -pixel_format "$1" "$work/stored"
    "$build/ffmpeg" -v error -y -f rawdump -pixel_format "$1" -video_size 640x480 -i "$work/stored" \
        -pix_fmt "+$3" -f rawvideo "$work/linear"
    noise $((640 * 480 * 2)) | "$work/filter" top-bytes $((640 * 480)) >"$work/top"
    "$work/filter" top-bytes $((640 * 480)) <"$work/linear" | cmp "$work/top" -
    "$work/filter" libv4lconvert "$1" 640 480 "$4" <"$work/stored" >"$work/theirs"
    "$work/filter" libv4lconvert "$2" 640 480 640 <"$work/top" | cmp "$work/theirs" -
}
while read -r packed words bytes format; do
    check "libv4lconvert, the top 8 bits of $packed" libv4lconvert_agrees "$packed" "$bytes" "$format" 800
    check "libv4lconvert, the top 8 bits of $words"  libv4lconvert_agrees "$words"  "$bytes" "$format" 1280
done <<EOF
pRAA RG10 RGGB bayer_rggb16le
pgAA BA10 GRBG bayer_grbg16le
pGAA GB10 GBRG bayer_gbrg16le
pBAA BG10 BA81 bayer_bggr16le
EOF

# gmmlib_tiles TILING FORMAT SIZE STRIDE BYTES PLANES
gmmlib_tiles() {
    noise "$5" >"$work/linear"
    "$work/filter" gmmlib "$1" "$4" $6 <"$work/linear" >"$work/stored"
    both_ways "$work/stored" "$work/linear" "$2" "$3" "-pixel_format $2 -modifier I915_FORMAT_MOD_$1_TILED -stride $4"
}
for tiling in X Y 4; do
    check "gmmlib, $tiling tiles, rgba"   gmmlib_tiles $tiling rgba   720x1280  3072 3686400 '2880 1280'
    check "gmmlib, $tiling tiles, nv12"   gmmlib_tiles $tiling nv12   1920x1080 2048 3110400 '1920 1080 1920 540'
    check "gmmlib, $tiling tiles, p010le" gmmlib_tiles $tiling p010le 330x142   1536  140580 '660 142 660 71'
    check "gmmlib, $tiling tiles, rgb24"  gmmlib_tiles $tiling rgb24  333x45    1024   44955 '999 45'
done

# libyuv_reads_android SIZE STRIDE CHROMA-STRIDE PIXEL-STRIDE BYTES
libyuv_reads_android() {
    options="-pixel_format YUV_420_888 -stride $2,$3,$3 -pixel_stride $4"
    noise "$5" >"$work/stored"
    "$work/filter" libyuv "${1%x*}" "${1#*x}" "$2" "$3" "$4" <"$work/stored" >"$work/linear"
    reads "$work/stored" "$work/linear" yuv420p "$1" "$options"
    "$build/ffmpeg" -v error -f rawvideo -pixel_format yuv420p -video_size "$1" -i "$work/linear" -f rawdump $options - |
        "$work/filter" libyuv "${1%x*}" "${1#*x}" "$2" "$3" "$4" | cmp "$work/linear" -
}
check "libyuv, YUV_420_888, interleaved" libyuv_reads_android 864x480 896 896 2 860062
check "libyuv, YUV_420_888, planar"      libyuv_reads_android 864x480 896 448 1 645056
check "libyuv, YUV_420_888, odd size"    libyuv_reads_android 331x141 384 384 2 108513

# The samples are padded with octal 245, and our files with 0.
both_ways_but_padding() {
    reads "$@"
    store "$@"
    [ "$(wc -c <"$1")" = "$(wc -c <"$work/written")" ]
    cmp -l "$1" "$work/written" | awk '$2 != 245 || $3 != 0 { print; exit 1 }'
}

# stored_samples FOLDER
stored_samples() {
    tail -n +2 "$1/stored/manifest.tsv" >"$work/manifest"
    while IFS=$(printf '\t') read -r file name options reference format; do
        check "sample $file" both_ways_but_padding "$1/stored/$file" "$1/stored/$reference" "$format" 330x70 \
            "-pixel_format $name $options"
    done <"$work/manifest"

    for entry in 64:3 128:4; do
        side=${entry%:*}
        check "Tegra sample, ${side}x$side" both_ways "$1/tegra/${side}_rgba_tiled.bin" "$1/tegra/${side}_rgba.bin" \
            rgba "${side}x$side" "-pixel_format rgba -modifier 0x030000000000001${entry#*:}"
    done
}
