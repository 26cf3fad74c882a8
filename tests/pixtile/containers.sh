# shellcheck shell=sh disable=SC2154,SC2086 # lib.sh sets $tmp; lists are split on purpose

size=70x38

# keeps EXTENSION FORMAT...
# Writes a stream of each format, copies the file, and reads the copy with no options.
keeps() {
    extension=$1
    shift
    files='' inputs='' maps='' outputs='' stream=0 vfw=''
    [ "$extension" != mkv ] || vfw='-allow_raw_vfw 1'
    for format; do
        files="$files $format $size $tmp/$format"
        inputs="$inputs -f rawvideo -pixel_format $format -video_size $size -i $tmp/$format"
        maps="$maps -map $stream"
        outputs="$outputs -map 0:$stream -fps_mode passthrough -f rawvideo $tmp/$format.whole"
        outputs="$outputs -map 1:$stream -fps_mode passthrough -f rawvideo $tmp/$format.sought"
        stream=$((stream + 1))
    done
    generate 4 $files
    ff -v error $inputs $maps -c:v rawvideo $vfw "$tmp/first.$extension"
    ff -v error -i "$tmp/first.$extension" -map 0 -c copy $vfw "$tmp/copy.$extension"
    ff -v error -i "$tmp/copy.$extension" -ss 0.08 -i "$tmp/copy.$extension" $outputs
    for format; do
        same "$tmp/$format" "$tmp/$format.whole"
        tail -c $(($(wc -c <"$tmp/$format") / 2)) "$tmp/$format" >"$tmp/last"
        same "$tmp/last" "$tmp/$format.sought"
    done
    probe -v error -show_entries stream=codec_name,codec_tag_string,width,height,pix_fmt -of csv=p=0 "$tmp/copy.$extension"
}

# A stream copy from headerless input has no tag to begin with.
tags_a_copy() {
    generate 1 nv12mt $size "$tmp/in"
    ff -v error -f rawvideo -pixel_format nv12mt -video_size $size -i "$tmp/in" \
        -c copy "$tmp/a.nut" -c copy "$tmp/a.avi" -c copy -allow_raw_vfw 1 "$tmp/a.mkv"
    for extension in nut avi mkv; do
        [ "$(probe -v error -show_entries stream=pix_fmt -of csv=p=0 "$tmp/a.$extension")" = nv12mt ]
    done
}

refusals() {
    generate 1 yvu420m $size "$tmp/in"
    set -- ff -f rawvideo -pixel_format yvu420m -video_size $size -i "$tmp/in"
    refuses 'mov muxer cannot name.* yvu420m.* yuv420p' "$@" -c:v rawvideo "$tmp/out.mov"
    refuses 'mov muxer cannot name'                     "$@" -c copy "$tmp/out.mov"
    refuses 'I420 would make yvu420m'                   "$@" -c:v rawvideo -tag:v I420 "$tmp/out.avi"
    refuses 'yuv4mpeg'                                  "$@" "$tmp/out.y4m"
}

# The container's crop is applied to the right pixels.
cropped() {
    generate 1 nv12mt 200x96 "$tmp/tiled" nv12 200x96 "$tmp/linear"
    ff -v error -f rawvideo -pixel_format nv12 -video_size 200x96 -i "$tmp/linear" \
        -vf crop=190:56:6:4 -f rawvideo "$tmp/expected"
    run "tests/api/api-pixtile-crop-test$EXECSUF" "$tmp/tiled" "$tmp/cropped.mkv"
    ff -v error -i "$tmp/cropped.mkv" -pix_fmt nv12 -f rawvideo "$tmp/out"
    same "$tmp/expected" "$tmp/out"
}
