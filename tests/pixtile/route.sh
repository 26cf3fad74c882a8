# shellcheck shell=sh disable=SC2154 # lib.sh sets $tmp
# The two ways from a dump to raw video.

# Naming the range that a picture has already makes libswscale copy it.
range() {
    for pair in nv12mt:nv12 mt2110t:p010le; do
        generate 2 "${pair%:*}" 200x104 "$tmp/in" "${pair#*:}" 200x104 "$tmp/twin"
        set -- -video_size 200x104 -pixel_format "${pair%:*}" -i "$tmp/in"
        ff -v error -f rawdump "$@" -vf scale=out_range=tv -f rawvideo "$tmp/out"
        same "$tmp/twin" "$tmp/out"
        ff -v error -f rawvideo "$@" -vf pixuntile,scale=out_range=tv -f rawvideo "$tmp/out"
        same "$tmp/twin" "$tmp/out"
    done
}

# Frames so large that they go from thread to thread without a queue, to
# outputs that share them and end at different times.
large() {
    generate 3 nv12mt 64x64 "$tmp/small"
    set -- -v error -f rawvideo -video_size 64x64 -pixel_format nv12mt -stream_loop 1 -i "$tmp/small"
    ff "$@" -s 1408x1024 -sws_flags neighbor -pix_fmt nv12 -f rawvideo "$tmp/twin" \
            -s 1408x1024 -sws_flags neighbor -pix_fmt nv12mt -f rawvideo "$tmp/in"
    head -c $((1408 * 1024 * 3)) "$tmp/twin" >"$tmp/twin.2"
    for demuxer in rawdump rawvideo; do
        ff -v error -f $demuxer -video_size 1408x1024 -pixel_format nv12mt -i "$tmp/in" \
            -vf pixuntile -f rawvideo "$tmp/out" -vf pixuntile -frames:v 2 -f rawvideo "$tmp/out.2"
        same "$tmp/twin" "$tmp/out"
        same "$tmp/twin.2" "$tmp/out.2"
    done
}
