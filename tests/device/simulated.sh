# shellcheck shell=sh disable=SC2154 # the suite sets the variables
# The tests on the generic simulated device; simulator.h explains its settings.

mkdir "$work/dev"
: >"$work/dev/video-simulated"
out=$work/out.raw log=$work/log

# simulate ROLE NAME 'SETTING=VALUE...' COMMAND...
simulate() {
    role=$1 title=$2 settings=$3
    shift 3
    check "simulated $role: $title" with_settings "$@"
}

with_settings() {
    export SIM_DEV="$work/dev" SIM_ROLE="$role"
    for setting in $settings; do export "SIM_${setting?}"; done
    "$@"
}

# LD_PRELOAD cannot hold a path with a space.
preloaded() {
    timeout 120 env LD_LIBRARY_PATH="$build/tests/device" LD_PRELOAD=simulator.so "$@"
}

ff() {
    preloaded "$build/ffmpeg" -nostdin -nostats -hide_banner -y "$@"
}

noise() {
    "$build/tests/device/noise" "$@"
}

# prints 'TEXT' COMMAND...
prints() {
    expected=$1
    shift
    "$@" >"$log"
    [ "$(cat "$log")" = "$expected" ] || die "expected '$expected', got '$(cat "$log")'"
}

# warns PATTERN COMMAND...
warns() {
    warning=$1
    shift
    "$@"
    grep -e "$warning" "$log"
}

capture() {
    ff -v verbose -f v4l2 "$@" -i /dev/video-simulated -frames:v 3 -fps_mode passthrough \
        -pix_fmt "${planar:-yuv420p}" -f rawvideo "$out"
}

# captures NAME PLANAR_FORMAT SIZE [OPTIONS...]
captures() {
    name=$1 planar=$2 size=$3
    shift 3
    capture -video_size "$size" "$@" 2>"$log" || die "$(cat "$log")"
    grep "Capturing .* as $name," "$log" || die "$(cat "$log")"
    noise "$planar" "$size" 3 | cmp - "$out"
}

stops_on_signal() {
    : >"$log"
    timeout --foreground -k 60 600 env LD_LIBRARY_PATH="$build/tests/device" LD_PRELOAD=simulator.so \
        "$build/ffmpeg" -nostdin -f v4l2 -i /dev/video-simulated -f null - 2>"$log" &
    until grep -q 'corrupted data' "$log"; do
        kill -0 $!
        sleep 0.1
    done
    kill $!
    wait $! || :
    grep 'Exiting normally, received signal' "$log"
}

lists() {
    ff -f v4l2 -list_formats all -i /dev/video-simulated 2>"$log" || :
    for name; do grep ": *$name :" "$log"; done
}

# packets FORMAT COUNT: runs of like packets, on one line
packets() {
    preloaded "$build/tests/device/packets" /dev/video-simulated "$@" >"$work/packets"
    uniq -c "$work/packets" | xargs
}

# codec ARGUMENTS...: $wrappers is -stock for FFmpeg's own
codec() {
    preloaded env SIM_ALONE=1 "$build/tests/device/codec${wrappers:-}" "$@"
}

# decode PACKET...
decode() {
    codec decode "${decoder:-vp8}_v4l2m2m" "${untile-untile=0}" "$@"
}

# with VARIABLE=VALUE COMMAND...
with() {
    export "${1?}"
    shift
    "$@"
}

# warnings COUNT COMMAND...: how often it names the option untile
warnings() {
    count=$1
    shift
    "$@" 2>"$work/warnings"
    [ "$(grep -c 'option untile' "$work/warnings")" = "$count" ] || die "$(cat "$work/warnings")"
}

# decode_with_ffmpeg FORMAT [LATER_SIZE]: four frames of 352x288 (0x160 by 0x120) in IVF, and two of the later size
decode_with_ffmpeg() {
    {
        printf 'DKIF\0\0\40\0VP80\140\1\40\1\31\0\0\0\1\0\0\0\4\0\0\0\0\0\0\0'
        for pts in 0 1 2 3; do printf '\7\0\0\0%b\0\0\0\0\0\0\0%s' "\\0$pts" '352 288'; done
        for pts in ${2:+4 5}; do printf '\7\0\0\0%b\0\0\0\0\0\0\0%s' "\\0$pts" "${2%x*} ${2#*x}"; done
    } >"$work/in.ivf"
    ff -c:v vp8_v4l2m2m -i "$work/in.ivf" -fps_mode passthrough -noautoscale -pix_fmt "$1" -f rawvideo "$out"
    {
        noise "$1" 352x288 4
        [ -z "${2:-}" ] || noise "$1" "$2" 6 | tail -c $((${2%x*} * ${2#*x} * 3))
    } | cmp - "$out"
}

# encode FORMAT SIZE [OPTIONS...]: raw video reaches the encoder in one buffer a frame
encode() {
    format=$1 size=$2
    shift 2
    noise "$format" "$size" 3 >"$work/in.raw"
    ff -f rawvideo -pixel_format "$format" -video_size "$size" -i "$work/in.raw" "$@" \
        -c:v vp8_v4l2m2m -num_capture_buffers 16 -f rawvideo "$out"
}

# encodes 'FOURCC SIZE stride STRIDE' FORMAT SIZE [OPTIONS...]
encodes() {
    verdict=$1
    shift
    encode "$@" 2>"$log" || die "$(cat "$log")"
    [ "$(grep -cx "$verdict right" "$out")" = 3 ] || die "expected '$verdict right', got: $(cat "$out")"
}

for part in capture decoder encoder; do
    simulate $part "every fourcc of the table" "" preloaded env SIM_ALONE=1 "$build/tests/device/table" $part
done

# One of each kind through ffmpeg, at a size that fills no group. 640 bytes are a whole number of tiles in all of them.
while read -r fourcc name frames planar; do
    one=FORMATS=$fourcc
    padded="$one STRIDE=640 COLUMN=24"
    simulate capture "$fourcc alone" "$one" captures "$name" "$planar" 330x136
    simulate capture "$fourcc padded, at data offsets" "$padded QUIRKS=offset" \
        captures "$name" "$planar" 330x136 -input_format "$name"
    simulate decoder "$fourcc" "$padded WIDTH=64 HEIGHT=64" prints "$frames 384x192 330x140+0+0 4" decode '330 140'
    simulate encoder "$fourcc from $name" "$one" encodes "$fourcc 330x136 stride [0-9]*" "$name" 330x136
    simulate encoder "$fourcc padded, from $planar" "$padded HEIGHT=64" \
        encodes "$fourcc 330x140 stride [0-9]*" "$planar" 330x140
done <<EOF
NV21 nv21             nv21             yuv420p
YV12 yuv420p          yuv420p          yuv420p
NM12 nv12m            nv12             yuv420p
YM61 yvu422m          yuv422p          yuv422p
TM12 nv12mt           nv12mt           yuv420p
MM21 mm21             mm21             yuv420p
AT12 nv12_8l128       nv12_8l128       yuv420p
Nc12 nv12mt_col128    nv12mt_col128    yuv420p
NC12 nv12mt_col128    nv12mt_col128    yuv420p
P010 p010le           p010le           p010le
NV15 nv15             nv15             yuv420p10le
NT12 nv12_10be_8l128  nv12_10be_8l128  yuv420p10le
MT2T mt2110t          mt2110t          yuv420p10le
NC30 nv12mt_10_col128 nv12mt_10_col128 yuv420p10le
EOF

# The numbers of Raspberry Pi's hevc_d and of MediaTek's decoder.
simulate capture "NC12 with chroma at row 1080" FORMATS=NC12 warns 'strides 1620' captures nv12mt_col128 yuv420p 1920x1080
simulate decoder "NC30 with chroma at a row that 16 does not divide, in a column twice as high" \
    "FORMATS=NC30 HEIGHT=8 COLUMN=204" prints "nv12mt_10_col128 330x136 330x130+0+0 4" decode '330 130'
for device in MT2T:mt2110t MT2R:mt2110r; do
    simulate decoder "${device%:*} with bytesperline in samples" "FORMATS=${device%:*} WIDTH=64 HEIGHT=64 QUIRKS=stride-in-samples" \
        prints "${device#*:} 896x512 854x480+0+0 4" decode '854 480'
done
simulate capture "MT2T with bytesperline in samples" "FORMATS=MT2T QUIRKS=stride-in-samples" captures mt2110t yuv420p10le 320x128

for spelling in "'TM12'" V4L2_PIX_FMT_NV12MT NV12_64Z32 ' nv12MT' 0x32314d54 NV12:0x0400000000000001; do
    simulate capture "-input_format $spelling" FORMATS=NV12,TM12 captures nv12mt yuv420p 128x64 -input_format "$spelling"
done
simulate capture "a name with two meanings" FORMATS=NC12 fails_with 'Nc12.*NC12' capture -input_format nc12
simulate capture "an unknown name" FORMATS=TM12 fails_with 'nearest:.* [Nn][Vv]12[Mm][Tt]' capture -input_format NV12MTT
simulate capture "YUV before a sensor's samples" FORMATS=pRAA,RG10,NM12 captures nv12m yuv420p 330x140
simulate capture "tiles without bytesperline" "FORMATS=TM12 QUIRKS=strict,zero-stride" captures nv12mt yuv420p 854x480
simulate capture "-list_formats" FORMATS=TM12,MM21,NT12,NC30,NM21 lists nv12mt mm21 nv12_10be_8l128 nv12mt_10_col128 nv21m
simulate capture "linear before tiled" FORMATS=TM12,ST12,NM21 captures nv21m yuv420p 330x140
simulate capture "tiled on request" FORMATS=NV12,NM12,TM12 captures nv12mt yuv420p 330x140 -input_format nv12mt
simulate capture "a format that the device lacks" FORMATS=NM21,NM12 \
    warns 'does not offer nv12mt' captures nv12m yuv420p 330x140 -input_format nv12mt
simulate capture "the driver's own size" "FORMATS=TM12 QUIRKS=fixed-size" captures nv12mt yuv420p 352x288 -video_size 64x64
simulate capture "odd size" FORMATS=YM21 captures yvu420m yuv420p 331x141
simulate capture "odd size in one buffer" "FORMATS=YU12 QUIRKS=single" captures yuv420p yuv420p 331x141
simulate capture "single-planar tiles" "FORMATS=ST12 STRIDE=640 QUIRKS=single,long" captures nv12_32l32 yuv420p 330x140
simulate capture "uneven tiled strides" "FORMATS=TM12 STRIDE=128 QUIRKS=uneven" captures nv12mt yuv420p 330x140
simulate capture "chroma bytesperline 0" "FORMATS=YM12 STRIDE=128 QUIRKS=zero-chroma-stride" captures yuv420m yuv420p 330x140
simulate capture "a tight frame with a wrong bytesperline" "FORMATS=NV12 QUIRKS=single,wrong-stride" captures nv12 yuv420p 330x140
simulate capture "long payloads" "FORMATS=NV12 QUIRKS=single,long" captures nv12 yuv420p 330x140
for device in NV12:single NM12:offset TM12:offset; do
    simulate capture "short and flagged ${device%:*} buffers" "FORMATS=${device%:*} QUIRKS=faults,${device#*:}" \
        warns 'were expected' warns 'corrupted data' captures '.*' yuv420p 330x140
done
simulate capture "a signal stops ffmpeg while every buffer is bad" "FORMATS=NM12 QUIRKS=no-signal" stops_on_signal
simulate capture "blocking reads skip bad buffers" "FORMATS=NM12 QUIRKS=faults" prints "3 152064 copy" packets nv12m 3
simulate capture "no copy until buffers run low" "FORMATS=NV12 QUIRKS=offset,long" \
    prints "13 152064 device 7 152064 copy" packets nv12 20
simulate capture "no copy of tight tiles" FORMATS=ST12 prints "3 $((352 * (288 + 160))) device" packets nv12_32l32 3
simulate capture "buffers that cannot be requeued" "FORMATS=NV12 QUIRKS=keeps-buffers" \
    prints "13 152064 device 7 error" packets nv12 20
simulate capture "impossible stride" "FORMATS=TM12 QUIRKS=wrong-stride" fails_with 'bytesperline 577' capture
simulate capture "small sizeimage"   "FORMATS=NM12 QUIRKS=small-size"    fails_with 'cannot hold' capture
simulate capture "small buffers"     "FORMATS=NM12 QUIRKS=small-buffers" fails_with 'the picture needs' capture
simulate capture "MT21C alone"      FORMATS=MT21 fails_with 'MT21C is a compressed' capture
simulate capture "UBWC alone"       FORMATS=Q10C fails_with 'UBWC.* is a compressed' capture
simulate capture "MT21C on request" FORMATS=MM21 fails_with 'MT21C is a compressed' capture -input_format mt21c

simulate decoder "linear before tiled" "FORMATS=MT21,TM12,NM12 QUIRKS=strict" prints "nv12 330x140 330x140+0+0 4" decode '330 140'
simulate decoder "linear before a substituted tiled" FORMATS=TM12,NM12 prints "nv12 330x140 330x140+0+0 4" decode '330 140'
simulate decoder "tiled before compressed" FORMATS=MT21,MM21 prints "mm21 330x140 330x140+0+0 4" decode '330 140'
simulate decoder "single-planar" "FORMATS=YU12 STRIDE=64 HEIGHT=16 QUIRKS=single" \
    prints "yuv420p 330x144 330x140+0+0 4" decode '330 140'
simulate decoder "data offsets and uneven strides" "FORMATS=YM21 STRIDE=64 QUIRKS=offset,uneven" \
    prints "yuv420p 330x140 330x140+0+0 4" decode '330 140'
for device in NM12:nv12 TM12:nv12mt; do
    simulate decoder "${device%:*} with a visible origin" "FORMATS=${device%:*} LEFT=6 TOP=34 WIDTH=128 HEIGHT=32 QUIRKS=offset" \
        prints "${device#*:} 384x192 330x140+6+34 4" decode '330 140'
done
simulate decoder "no visible rectangle" "FORMATS=TM12 HEIGHT=64 QUIRKS=no-selection" \
    prints "nv12mt 330x192 330x140+0+0 4" decode '330 140'
simulate decoder "changes of size" "FORMATS=TM12 WIDTH=128 HEIGHT=32 QUIRKS=late" prints "nv12mt 384x160 330x140+0+0 4
nv12mt 384x160 320x130+0+0 4
nv12mt 640x480 640x480+0+0 4" decode '330 140' '320 130' '640 480'
simulate decoder "frames from before a change of the visible size" "FORMATS=TM12 WIDTH=128 HEIGHT=32 QUIRKS=last-frame" \
    prints "nv12mt 384x160 330x140+0+0 5
nv12mt 384x160 384x160+0+0 4" decode '330 140' '384 160'
simulate decoder "a change of format alone" FORMATS=MM21 prints "mm21 330x140 330x140+0+0 4
mt2110t 330x140 330x140+0+0 4" decode '330 140' '330 140 MT2T'
simulate decoder "a payload that counts only visible rows" "FORMATS=NV12 HEIGHT=64 QUIRKS=visible-payload" \
    prints "nv12 330x192 330x140+0+0 4" decode '330 140'

tiles="FORMATS=TM12 WIDTH=128 HEIGHT=32" sizes="384x160 330x140+0+0 4"
if grep -qx CONFIG_UNTILE_BY_DEFAULT=yes "$build/ffbuild/config.mak"; then
    simulate decoder "untile unset" "$tiles" with untile= warnings 0 prints "nv12 $sizes" decode '330 140'
else
    simulate decoder "untile unset" "$tiles" with untile= warnings 1 prints "nv12mt $sizes" decode '330 140'
fi
simulate decoder "untile=0" "$tiles" with untile=untile=0 warnings 0 prints "nv12mt $sizes" decode '330 140'
simulate decoder "untile=1" "$tiles" with untile=untile=1 warnings 0 prints "nv12 $sizes" decode '330 140'
simulate decoder "untile unset, linear frames" "FORMATS=NM12 WIDTH=128 HEIGHT=32" \
    with untile= warnings 0 prints "nv12 $sizes" decode '330 140'

simulate decoder "NM12 in ffmpeg" "FORMATS=NM12 STRIDE=128 HEIGHT=64" decode_with_ffmpeg yuv420p
simulate decoder "TM12 in ffmpeg" "FORMATS=TM12 WIDTH=128 HEIGHT=64"  warnings 0 decode_with_ffmpeg yuv420p
simulate decoder "MT2R in ffmpeg" "FORMATS=MT2R WIDTH=64 HEIGHT=64"   decode_with_ffmpeg p010le
simulate decoder "MT21C alone"     FORMATS=MT21 fails_with 'MT21C is a compressed' decode '330 140'
simulate decoder "UBWC by force"   FORMATS=NV12 fails_with 'UBWC.* is a compressed' decode '330 140 Q08C'
simulate decoder "tiled fields"    "FORMATS=NA12 QUIRKS=fields"        fails_with 'two fields apart' decode '330 140'
simulate decoder "small buffers"   "FORMATS=TM12 QUIRKS=small-buffers" fails_with 'the picture needs' decode '330 140'

exynos="FORMATS=VM12,NM12,NM21 QUIRKS=strict"
simulate encoder "two planes only, from nv12"    "$exynos" encodes "NM12 640x480 stride 640" nv12    640x480 -vf copy
simulate encoder "two planes only, from nv21"    "$exynos" encodes "NM21 640x480 stride 640" nv21    640x480 -vf copy
simulate encoder "two planes only, from yuv420p" "$exynos" encodes "NM12 640x480 stride 640" yuv420p 640x480 -vf copy
simulate encoder "two planes from a frame in one buffer" "$exynos" encodes "NM21 640x480 stride 640" nv21 640x480
simulate encoder "tiles that the driver takes"   "$exynos" encodes "VM12 640x480 stride 640" nv12mt_16x16 640x480
simulate encoder "tiles that the driver lacks"   "$exynos" encodes "NM12 640x480 stride 640" nv12mt  640x480
for api in single multi; do
    simulate encoder "720x576 at stride 768, $api-planar" "FORMATS=YU12 STRIDE=64 QUIRKS=$api" \
        encodes "YU12 720x576 stride 768" yuv420p 720x576
    simulate encoder "1296x972, $api-planar" "FORMATS=YU12 STRIDE=64 HEIGHT=16 QUIRKS=$api" \
        encodes "YU12 1296x972 stride 1344" yuv420p 1296x972
done
simulate encoder "a frame wider than the driver's stride" FORMATS=YU12 encodes "YU12 720x576 stride 720" yuv420p 720x576 -vf copy
simulate encoder "negative linesizes" "FORMATS=YU12 STRIDE=64" encodes "YU12 330x140 stride 384" yuv420p 330x140 -vf vflip,copy,vflip
simulate encoder "a substituted fourcc" FORMATS=YU12,NM12 encodes "NM12 330x140 stride 330" nv12 330x140
simulate encoder "a listed fourcc that is not kept" "FORMATS=NM21,NM12 QUIRKS=stubborn" encodes "NM21 330x140 stride 330" nv12 330x140
simulate encoder "no format fits" FORMATS=NM12 fails_with 'requires nv12' encode yuv422p 330x140
simulate encoder "a reduced size" "FORMATS=NM12 QUIRKS=fixed-size" fails_with 'reduced the size' encode nv12 640x480
simulate encoder "small buffers" "FORMATS=NM12 QUIRKS=small-buffers" fails_with 'the picture needs' encode nv12 330x140
simulate encoder "UBWC alone" FORMATS=Q08C fails_with 'UBWC.* is a compressed' encode nv12 330x140
