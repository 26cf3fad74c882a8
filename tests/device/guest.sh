#!/bin/sh
# The tests on real drivers. Runs in the guest, under BusyBox.
set -eu
root=$(cd "$(dirname "$0")/../.." && pwd)
. "$root/tests/suite-lib.sh"
suite=device
cd "$work"

multi=/dev/video0 single=/dev/video1

# load_vivid PARAMETERS...: colour squares, without text
load_vivid() {
    rmmod vivid 2>/dev/null || :
    insmod /modules/vivid.ko "$@"
    for device in /dev/video*; do
        v4l2-ctl -d "$device" -c test_pattern=4,osd_text_mode=2
    done
}

# reference FOURCC: two frames from the single-planar device, without FFmpeg
reference() {
    v4l2-ctl -d $single -v "width=320,height=180,pixelformat=$1" -p 30 \
        --stream-mmap --stream-count=2 --stream-to="$1.raw" >/dev/null 2>&1
    [ -s "$1.raw" ] || die "no $1 picture from vivid"
}

ff() {
    LD_PRELOAD=/lib/steer.so timeout 120 ffmpeg -nostdin -nostats -hide_banner -y "$@"
}

# captures DEVICE MESSAGE REFERENCE PIX_FMT [OPTIONS...]
captures() {
    device=$1 message=$2 picture=$3.raw format=$4
    shift 4
    rm -f out.raw
    ff -v verbose -f v4l2 -video_size 320x180 -framerate 30 "$@" -i "$device" \
        -frames:v 2 -fps_mode passthrough -pix_fmt "$format" -f rawvideo out.raw 2>log || die "$(cat log)"
    grep "Capturing $message" log || die "$(cat log)"
    cmp out.raw "$picture"
}

# with_strides DEVICE STRIDES INPUT_FORMAT FOURCC NAME REFERENCE PIX_FMT
with_strides() {
    export STEER_STRIDES="$2"
    captures "$1" "$4 as $5, .*strides $2" "$6" "$7" -input_format "$3"
}

# only FOURCC NAME REFERENCE PIX_FMT [OPTIONS...]
only() {
    export STEER_ONLY="$1"
    message="$1 as $2,"
    shift 2
    captures $multi "$message" "$@"
}

# numbers FILE BYTES: of two rows in the middle, one a line
numbers() {
    hexdump -v -s $((320 * 90 * $2)) -n $((640 * $2)) -e "1/$2 \"%u\\n\"" "$1"
}

# in_words FOURCC NAME REFERENCE FORMULA: of v, the sample in the reference, which has 8 bits
in_words() {
    reference "$3"
    STEER_STRIDES=704 ff -v verbose -f v4l2 -video_size 320x180 -framerate 30 -input_format "$1" -i $single \
        -frames:v 1 -c copy -f rawvideo out.raw 2>log || die "$(cat log)"
    grep "Capturing $1.* as $2, .*strides 704" log || die "$(cat log)"
    numbers "$3.raw" 1 | awk "{ v = \$1; print $4 }" >expected
    [ "$(sort -u expected | wc -l)" -gt 2 ] || die "the reference is flat"
    numbers out.raw 2 | cmp - expected
}

refuses_odd_stride() {
    export STEER_STRIDES=333
    fails_with 'bytesperline 333' ff -f v4l2 -video_size 320x180 -input_format nv12 -i $multi -frames:v 1 -f null -
}

lists_formats() {
    ff -f v4l2 -list_formats raw -i $multi 2>log || :
    for name in nv12 nv21 nv12m nv21m yuv420m yvu420m yuv422m yvu422m nv16 yuv444p; do
        grep "Raw *: *$name :" log
    done
    if grep 'Unsupported.*N-C' log; then return 1; fi
}

# The second run sets no rate, and so reports the one that the first left.
sets_frame_rate() {
    for rate in 15 25; do
        ff -f v4l2 -video_size 320x180 -input_format nv12m -framerate $rate -i $multi -frames:v 1 -f null -
        ff -f v4l2 -input_format nv12m -i $multi -frames:v 1 -f null - 2>&1 | grep "Stream.*nv12m.* $rate fps"
    done
}

# The standard is set after the format, and changes its size.
follows_standard() {
    v4l2-ctl -d $multi -i 2 -s ntsc
    ff -f v4l2 -standard PAL -input_format nv12m -i $multi -frames:v 1 -c copy -f rawvideo out.raw
    [ "$(wc -c <out.raw)" = $((720 * 576 * 3 / 2)) ]
}

# lies_in PLACE DEVICE FORMAT
lies_in() {
    packets "$2" "$3" 2 >log
    [ "$(grep -c " $1\$" log)" = 2 ] || die "$(cat log)"
}

eventually() {
    for _ in $(seq 600); do
        if "$@"; then return; fi
        sleep 0.1
    done
    die "never true: $*: $(cat log)"
}

has_frames() {
    [ "$(grep -c '^0,' frames)" -ge "$1" ]
}

# inject FORMAT CONTROL: starts a capture, and sets the control once frames arrive
inject() {
    : >frames
    timeout 120 ffmpeg -nostdin -nostats -y -f v4l2 -video_size 320x180 -framerate 15 -input_format "$1" -i $multi \
        -fps_mode passthrough -pix_fmt yuv420p -flush_packets 1 -f framemd5 frames 2>log &
    capture=$!
    trap 'kill $capture 2>/dev/null || :' EXIT
    eventually has_frames 2
    v4l2-ctl -d $multi -c "$2=1" || :
}

# ends_with STATUS: and every frame on the way was right
ends_with() {
    status=0
    wait "$capture" || status=$?
    trap - EXIT
    [ $status = "$1" ] || die "status $status: $(cat log)"
    [ "$(sed -n 's/^0,.* //p' frames | sort -u)" = "$(head -c 86400 YU12.raw | md5sum | cut -d' ' -f1)" ]
}

survives_flagged_buffer() {
    inject "$1" inject_v4l2_buf_flag_error
    eventually grep -q 'contains corrupted data' log
    eventually has_frames $(($(grep -c '^0,' frames) + 10))
    kill -INT "$capture"
    ends_with 255
}

# stops_on CONTROL FORMAT MESSAGE
stops_on() {
    inject "$2" "$1"
    ends_with 0
    grep "$3" log
}

# cannot_start CONTROL MESSAGE
cannot_start() {
    v4l2-ctl -d $multi -c "$1=1"
    fails_with "$2" ff -f v4l2 -input_format nv12m -i $multi -frames:v 1 -f null -
}

load_vivid n_devs=2 multiplanar=2,1 node_types=1,1 vid_cap_nr=0,1
for fourcc in YU12 422P NV16 NV24 YUYV YVYU; do reference $fourcc; done

while read -r option fourcc name picture format strides; do
    for stride in $strides; do
        check "vivid $fourcc, strides $stride" with_strides $multi "$stride" "$option" "$fourcc" "$name" "$picture" "$format"
    done
done <<EOF
nv12    NV12 nv12    YU12 yuv420p 320 384 334
nv21    NV21 nv21    YU12 yuv420p 320 384 334
yuv420p YU12 yuv420p YU12 yuv420p 320 384
nv12m   NM12 nv12m   YU12 yuv420p 320,320 384,384 352,449
nv21m   NM21 nv21m   YU12 yuv420p 320,320 384,384 449,352
yuv420m YM12 yuv420m YU12 yuv420p 320,160,160 384,192,192 352,177,256
yvu420m YM21 yvu420m YU12 yuv420p 320,160,160 384,192,192 352,177,256
yuv422m YM16 yuv422m 422P yuv422p 320,160,160 384,192,192 352,177,256
yvu422m YM61 yvu422m 422P yuv422p 320,160,160 384,192,192 352,177,256
NM16    NM16 nv16    NV16 nv16    320,320 384,384 352,449
NM61    NM61 nv16    NV16 nv16    320,320 384,384 352,449
yuv444p YM24 yuv444p NV24 nv24    320,320,320 384,384,384 352,449,400
YM42    YM42 yuv444p NV24 nv24    320,320,320 384,384,384 352,449,400
NV61    NV61 nv16    NV16 nv16    384
nv24    NV24 nv24    NV24 nv24    384
NV42    NV42 nv42    NV24 nv24    384
VYUY    VYUY yvyu422 YVYU yvyu422 700
EOF

# vivid makes more bits of 8: in Bayer formats it repeats the low ones, and in grey it adds zeros.
# The grey ramp has samples between the extremes, which the squares lack.
v4l2-ctl -d $single -c test_pattern=20
while read -r fourcc name picture formula; do
    check "vivid $fourcc" in_words "$fourcc" "$name" "$picture" "$formula"
done <<EOF
RG10 bayer_rggb16le RGGB v * 256 + v % 4 * 64
BA10 bayer_grbg16le GRBG v * 256 + v % 4 * 64
GB12 bayer_gbrg16le GBRG v * 256 + v % 16 * 16
BG12 bayer_bggr16le BA81 v * 256 + v % 16 * 16
Y10  gray10le       GREY v * 4
Y12  gray12le       GREY v * 16
EOF
v4l2-ctl -d $single -c test_pattern=4

check "vivid NV12 with a stride that its sizeimage contradicts" refuses_odd_stride
check "vivid single-planar NV12, padded" with_strides $single 384 nv12    NV12 nv12    YU12 yuv420p
check "vivid single-planar NV21, padded" with_strides $single 384 nv21    NV21 nv21    YU12 yuv420p
check "vivid single-planar YV12, padded" with_strides $single 384 YV12    YV12 yuv420p YU12 yuv420p
check "vivid single-planar 422P, padded" with_strides $single 384 yuv422p 422P yuv422p 422P yuv422p
check "vivid single-planar YUYV, padded" with_strides $single 700 yuyv422 YUYV yuyv422 YUYV yuyv422

check "vivid with NM12 alone, no format given" only NM12 nv12m   YU12 yuv420p
check "vivid with YM61 alone, no format given" only YM61 yvu422m 422P yuv422p
check "vivid with NM12 alone, asked for nv12"  only NM12 nv12    YU12 yuv420p -input_format nv12
check "vivid with YM21 alone, asked for yuv420p" only YM21 yuv420p YU12 yuv420p -input_format yuv420p
check "vivid single-planar, asked for nv12m" captures $single "NV12 as nv12," YU12 yuv420p -input_format nv12m

check "vivid -list_formats" lists_formats
check "vivid frame rate" sets_frame_rate
check "vivid single-planar NV12 is not copied" lies_in device $single nv12
check "vivid multi-planar NV12 is not copied"  lies_in device $multi nv12
check "vivid NM12 is copied"                   lies_in copy   $multi nv12m
check "vivid size changed by the TV standard" follows_standard
v4l2-ctl -d $multi -i 0 >/dev/null

check "vivid error-flagged buffer, NM12" survives_flagged_buffer nv12m
check "vivid error-flagged buffer, NV12" survives_flagged_buffer nv12
check "vivid REQBUFS error"  cannot_start inject_vidioc_reqbufs_error  'VIDIOC_REQBUFS'
check "vivid STREAMON error" cannot_start inject_vidioc_streamon_error 'VIDIOC_STREAMON'
check "vivid QBUF error"            stops_on inject_vidioc_qbuf_error     nv12m 'VIDIOC_QBUF'
check "vivid fatal streaming error" stops_on inject_fatal_streaming_error nv12m 'VIDIOC_DQBUF'
check "vivid disconnect, NM12"      stops_on disconnect                   nv12m 'disconnected\|No such device'

# YUYV has a data offset only while no device is single-planar.
load_vivid n_devs=1 multiplanar=2 node_types=1 vid_cap_nr=0
check "vivid YUYV at a data offset" captures $multi "YUYV as yuyv422, in place" YUYV yuyv422 -input_format yuyv422
check "vivid disconnect, NV12" stops_on disconnect nv12 'disconnected\|No such device'

for test in transfers formats hwdownload hwmap linear modifiers bounds storage; do
    check "vgem $test" drm /dev/dri/card0 $test
done
finish
