# shellcheck shell=sh disable=SC2154,SC2086 # lib.sh sets $tmp; lists are split on purpose
# What ffmpeg and ffprobe make of our options and names.

size=200x104

# silently COMMAND...
silently() {
    "$@" 2>"$tmp/said" || fail "failed: $*: $(cat "$tmp/said")"
    # FFmpeg says this of any raw input.
    if grep -qv 'Estimating duration' "$tmp/said"; then fail "$*: $(cat "$tmp/said")"; fi
}

# delivers FILE INPUT-OPTIONS...
delivers() {
    expected=$1
    shift
    silently ff -v warning "$@" -f rawvideo "$tmp/out"
    same "$tmp/$expected" "$tmp/out"
    silently probe -v warning "$@" -show_entries frame=pix_fmt -of csv=p=0 >"$tmp/probed"
    [ "$(cat "$tmp/probed")" = "$expected" ] || fail "ffprobe $* shows $(cat "$tmp/probed")"
}

# Holds whatever the decoder's own default is.
untile() {
    generate 1 nv12mt $size "$tmp/nv12mt" nv12 $size "$tmp/nv12"
    dump="-pixel_format nv12mt -video_size $size -i $tmp/nv12mt"
    silently ff -v warning -f rawvideo $dump -c copy "$tmp/in.nut"

    delivers nv12mt -i "$tmp/in.nut"
    delivers nv12   -untile 1 -i "$tmp/in.nut"
    delivers nv12   -untile 1 -f rawvideo $dump
    delivers nv12   -f rawdump $dump
    delivers nv12mt -f rawdump -untile 0 $dump

    # A copy stays what it is, and a loopback decoder is a decoder too.
    silently ff -v warning -untile 1 -i "$tmp/in.nut" -c copy "$tmp/copy.nut"
    silently ff -v warning -i "$tmp/copy.nut" -map 0 -c:v rawvideo -f null - -dec 0:0 \
        -filter_complex '[dec:0]null[again]' -map '[again]' -r 25 -f rawvideo "$tmp/out"
    same "$tmp/nv12mt" "$tmp/out"
}

idle_options() {
    generate 1 nv12 $size "$tmp/linear" nv12mt $size "$tmp/tiled"
    set -- ff -v warning -f rawvideo -pixel_format nv12 -video_size $size -i "$tmp/linear"
    needs='describes a dump, and needs -f rawdump'

    echo precious >"$tmp/o.yuv"
    refuses "-layout mfc5 $needs"          "$@" -pix_fmt nv12mt -layout mfc5 "$tmp/o.yuv"
    grep -q precious "$tmp/o.yuv"
    refuses "-stride 256 $needs"           "$@" -stride 256 "$tmp/%d.raw"
    refuses "-pixel_format nv12mt $needs"  "$@" -f rawvideo -pixel_format nv12mt -stride 256 "$tmp/o.raw"
    silently "$@" -f rawdump -pixel_format nv12mt -stride 256 "$tmp/o.raw"
    same "$tmp/tiled" "$tmp/o.raw"

    # Stock FFmpeg takes these without effect, so they stay no error.
    says "-pixel_format nv21 $needs" "$@" -pixel_format nv21 "$tmp/o.yuv"
    same "$tmp/linear" "$tmp/o.yuv"
    silently "$@" -pixel_format nv21 -video_size 64x64 -c:v rawvideo "$tmp/o.nut"

    "$@" -f rawdump -stride 256 "$tmp/padded.yuv"
    cp "$tmp/padded.yuv" "$tmp/padded.bin"
    set -- -v warning -pixel_format nv12 -video_size $size
    # FFmpeg 9.0's rawvideo has a stride of its own.
    if ff -h demuxer=rawvideo | grep -q -e -stride; then
        silently ff "$@" -stride 256,256 -i "$tmp/padded.yuv" -f rawvideo "$tmp/out"
        same "$tmp/linear" "$tmp/out"
    else
        refuses "-stride 256 $needs before the input" ff "$@" -stride 256 -i "$tmp/padded.yuv" -f null -
    fi
    refuses "-layout mfc5 $needs before the input" ff "$@" -layout mfc5 -i "$tmp/padded.yuv" -f null -
    refuses "-stride 256 $needs before the input" ff "$@" -stride 256 -i "$tmp/padded.bin" -f null -
    says "-coded_height 112 $needs" probe "$@" -coded_height 112 -i "$tmp/padded.yuv"
    says "-frame_size 39936 $needs" ff "$@" -frame_size 39936 -i "$tmp/padded.yuv" -frames:v 1 -f null -
    silently ff "$@" -stride 256 -f rawdump -i "$tmp/padded.yuv" -f rawvideo "$tmp/out"
    same "$tmp/linear" "$tmp/out"
}

# The name that the last refusal gave.
our_name() {
    sed -n 's/.*is called \(.*\)\.$/\1/p' "$tmp/said" | head -n 1
}

# The options that the last refusal gave.
our_options() {
    sed -n 's/.* it with \(.*\) instead\.$/\1/p' "$tmp/said" | head -n 1
}

names() {
    generate 1 nv12 $size "$tmp/linear" nv12mt $size "$tmp/tiled.raw" yuv420p $size "$tmp/planar"
    linear="-f rawvideo -pixel_format nv12 -video_size $size -i $tmp/linear"
    tiled="-video_size $size -i $tmp/tiled.raw"

    outputs='' count=0
    for name in TM12 NV12MT V4L2_PIX_FMT_NV12MT NV12_64Z32 0x32314d54 NV12:0x0400000000000001; do
        count=$((count + 1))
        outputs="$outputs -vf pixtile=$name -f rawvideo $tmp/$count"
    done
    silently ff -v warning $linear $outputs -vf pixtile=MM21,pixuntile=I420 -f rawvideo "$tmp/out"
    for i in $(seq $count); do
        same "$tmp/tiled.raw" "$tmp/$i"
    done
    same "$tmp/planar" "$tmp/out"
    refuses 'nv12mt' ff $linear -pix_fmt nv12_mt -f null -

    # Where FFmpeg's own code wants its own names.
    for option in '-f rawvideo -pix_fmt ' '-f image2 -pixel_format '; do
        refuses 'is called' ff ${option}TM12 $tiled -f null -
        ff -v error $option"$(our_name)" $tiled -pix_fmt nv12 -f rawvideo "$tmp/out"
        same "$tmp/linear" "$tmp/out"
    done
    for option in '-pix_fmt ' '-vf format='; do
        refuses 'is called' ff $linear ${option}TM12 -f null -
        ff -v error $linear $option"$(our_name)" -f rawvideo "$tmp/out"
        same "$tmp/tiled.raw" "$tmp/out"
    done

    # Not every storage format is a pixel format.
    refuses 'NC12 is no pixel format' ff $linear -vf pixtile=NC12 -f null -
    refuses 'NC12 is no pixel format' ff $linear -pix_fmt NC12 -f null -
    options=$(our_options)
    ff -v error $linear $options "$tmp/columns"
    refuses 'NC12 is no pixel format' ff -f rawvideo -pix_fmt NC12 -video_size $size -i "$tmp/columns" -f null -
    options=$(our_options)
    ff -v error $options -video_size $size -i "$tmp/columns" -f rawvideo "$tmp/out"
    same "$tmp/linear" "$tmp/out"
}
