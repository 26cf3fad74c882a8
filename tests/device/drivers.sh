# shellcheck shell=sh disable=SC2154,SC2034 # the suite and simulated.sh share the variables
# The tests on the profiles of named drivers, with the helpers of simulated.sh.

# decodes CODEC 'FORMAT STORED_SIZE VISIBLE_SIZE[ FOURCC]'...: each is a run of frames
decodes() {
    decoder=$1
    shift
    runs=$(printf '%s\n' "$@" | cut -d' ' -f1-3 | sed "s/\$/+0+0 ${REPEATS:-4}/")
    for run; do
        shift
        set -- "$@" "$(echo "${run#* * }" | tr x ' ')"
    done
    prints "$runs" decode "$@"
}

while read -r driver name size frames; do
    simulate decoder "$driver, $name at $size" "DRIVER=$driver HOLD=1" with REPEATS=2 decodes "$name" "$frames $size"
done <<EOF
s5p-mfc-v5    h264 854x480   nv12mt 896x480
s5p-mfc-v5    h264 1920x1080 nv12mt 1920x1088
s5p-mfc-v6    h264 1920x1080 nv12 1920x1088
s5p-mfc-v6    vp8  854x480   nv12 864x480
s5p-mfc-v12   h264 854x480   yuv420p 864x480
s5p-mfc-v12   vp8  330x140   yuv420p 336x144
amphion       h264 1920x1080 nv12_8l128 1920x1088
amphion       vp8  352x288   nv12_8l128 352x288
bcm2835-codec h264 854x480   yuv420p 854x480
bcm2835-codec h264 1920x1080 yuv420p 1920x1088
EOF
simulate decoder "bcm2835-codec, columns" "DRIVER=bcm2835-codec FORMATS=NC12" decodes h264 "nv12mt_col128 330x144 330x140"

# changes DRIVER TITLE RUN...
changes() {
    driver=$1 what=$2
    shift 2
    simulate decoder "$driver, $what" "DRIVER=$driver" decodes h264 "$@"
    simulate decoder "$driver, $what, frames held back" "DRIVER=$driver HOLD=2" decodes h264 "$@"
    simulate decoder "$driver, $what while draining" "DRIVER=$driver HOLD=2 AHEAD=5" decodes h264 "$@"
    simulate decoder "$driver, $what in the last packet" "DRIVER=$driver" with REPEATS=1 decodes h264 "$@"
    simulate decoder "$driver, $what, a frame kept" "DRIVER=$driver" with KEEP=1 decodes h264 "$@"
}

changes s5p-mfc-v5    "a change of size"          "nv12mt 384x160 330x140" "nv12mt 128x96 128x96" "nv12mt 512x288 480x270"
changes s5p-mfc-v5    "a change within the tiles" "nv12mt 384x160 330x140" "nv12mt 384x160 384x160"
changes s5p-mfc-v6    "a change of size"          "nv12 336x144 330x140" "nv12 480x272 480x270"
changes s5p-mfc-v12   "a change of size"          "yuv420p 336x144 330x140" "yuv420p 480x272 480x270"
changes amphion       "a change of size"          "nv12_8l128 336x144 330x140" "nv12_8l128 480x272 480x270"
changes amphion       "a change of crop"          "nv12_8l128 336x144 330x140" "nv12_8l128 336x144 322x130"
changes amphion       "a change of depth"         "nv12_8l128 336x144 330x140" "nv12_10be_8l128 336x144 330x140 NT12"
changes bcm2835-codec "a change of crop"          "yuv420p 330x144 330x140" "yuv420p 330x144 330x130"
# This driver gives up the frames that are still in its queue, so it holds none back here.
simulate decoder "bcm2835-codec, a change of size" DRIVER=bcm2835-codec with KEEP=1 \
    decodes h264 "yuv420p 330x144 330x140" "yuv420p 480x272 480x270"
simulate decoder "s5p-mfc-v6, a change of size in ffmpeg" "DRIVER=s5p-mfc-v6 HOLD=1" decode_with_ffmpeg nv12 480x272
simulate decoder "amphion, a change of size in ffmpeg" DRIVER=amphion decode_with_ffmpeg nv12 480x272

while read -r driver name format size fourcc stride; do
    simulate encoder "$driver, $name from $format at $size" "DRIVER=$driver" \
        prints "$fourcc $size stride $stride right" codec encode "${name}_v4l2m2m" "$format" "$size"
done <<EOF
s5p-mfc-v5    h264 nv12mt        854x480   TM12 896
s5p-mfc-v5    h264 nv12mt        1920x1080 TM12 1920
s5p-mfc-v5    h264 nv12          854x480   NM12 864
s5p-mfc-v5    h264 nv12          330x140   NM12 336
s5p-mfc-v5    h264 yuv420p       640x480   NM12 640
s5p-mfc-v6    h264 nv21          854x480   NM21 864
s5p-mfc-v6    vp8  nv12          330x140   NM12 336
s5p-mfc-v6    h264 nv12mt_16x16  330x140   VM12 336
s5p-mfc-v12   h264 yuv420p       330x140   YM12 336
s5p-mfc-v12   vp8  nv12mt        330x140   NM12 336
amphion       h264 nv12          330x140   NV12 336
amphion       h264 nv12_8l128    330x140   NM12 336
bcm2835-codec h264 yuv420p       720x576   YU12 768
bcm2835-codec h264 nv21          330x140   NV21 352
bcm2835-codec h264 nv12mt_col128 330x136   NC12 384
wave5         h264 yuv420p       330x136   YU12 352
wave5         h264 nv12          640x360   NV12 640
wave5         h264 nv12m         330x136   NM12 352
mediatek      h264 yuv420p       1920x1080 YM12 1920
mediatek      h264 nv21          330x140   NM21 336
mediatek      h264 mm21          128x72    NM12 160
EOF
simulate encoder "s5p-mfc-v6 in ffmpeg" DRIVER=s5p-mfc-v6 encodes "NM12 854x480 stride 864" yuv420p 854x480
simulate encoder "s5p-mfc-v5 above its largest size" DRIVER=s5p-mfc-v5 \
    fails_with 'reduced the size' codec encode h264_v4l2m2m nv12 2048x64

# as_stock_does COMMAND...: if FFmpeg's own wrappers succeed, ours print the same, apart from what a sed script drops
as_stock_does() {
    if (wrappers=-stock untile='' && "$@") >"$work/stock" 2>/dev/null && ! grep -q wrong "$work/stock"; then
        stock_could=$((stock_could + 1))
        "$@" >"$work/ours"
        [ "$(sed "$apart_from" "$work/ours")" = "$(sed "$apart_from" "$work/stock")" ] ||
            die "$*: $(cat "$work/ours"), but stock: $(cat "$work/stock")"
    fi
}

# encodes_as_stock_does CASES: in how many stock succeeds at least, so that this is known to compare something
encodes_as_stock_does() {
    stock_could=0 apart_from=
    for format in nv12 nv21 yuv420p yuv422p; do
        for size in 320x192 330x136; do as_stock_does codec encode h264_v4l2m2m $format $size; done
    done
    [ "$stock_could" -ge "$1" ] || die "stock succeeded $stock_could times"
}

# Stock frames have no stored size. On s5p-mfc, stock passes over NM12 for NM21, as it asks for NV12 in its place.
decodes_as_stock_does() {
    stock_could=0 apart_from='s/ [^ ]*//' decoder=h264
    case $SIM_DRIVER in s5p-mfc-*) apart_from='s/^[^ ]* [^ ]*//' ;; esac
    as_stock_does decode '320 192'
    as_stock_does decode '330 140'
    as_stock_does decode '320 192' '480 272'
    [ "$stock_could" -ge "$1" ] || die "stock succeeded $stock_could times"
}

# Stock FFmpeg can do nothing with s5p-mfc v5, nor decode with amphion.
for device in s5p-mfc-v6:2 s5p-mfc-v12:2 bcm2835-codec:3; do
    simulate decoder "${device%:*} does all that it does with stock FFmpeg" "DRIVER=${device%:*}" decodes_as_stock_does "${device#*:}"
done
for device in s5p-mfc-v6:1 s5p-mfc-v12:1 amphion:1 bcm2835-codec:1 wave5:3 mediatek:1; do
    simulate encoder "${device%:*} does all that it does with stock FFmpeg" "DRIVER=${device%:*}" encodes_as_stock_does "${device#*:}"
done
