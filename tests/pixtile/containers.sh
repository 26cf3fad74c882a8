# shellcheck shell=sh disable=SC2154,SC2086 # lib.sh sets $tmp; lists are split on purpose

size=70x38

# keeps EXTENSION FORMAT...
# Writes a stream of each format, copies the file, and reads the copy with no options.
keeps() {
    extension=$1
    shift
    files='' inputs='' maps='' outputs='' stream=0
    for format; do
        files="$files $format $size $tmp/$format"
        inputs="$inputs -f rawvideo -pixel_format $format -video_size $size -i $tmp/$format"
        maps="$maps -map $stream"
        outputs="$outputs -map 0:$stream -fps_mode passthrough -f rawvideo $tmp/$format.whole"
        outputs="$outputs -map 1:$stream -fps_mode passthrough -f rawvideo $tmp/$format.sought"
        stream=$((stream + 1))
    done
    generate 4 $files
    ff -v error $inputs $maps -c:v rawvideo "$tmp/first.$extension"
    ff -v error -i "$tmp/first.$extension" -map 0 -c copy "$tmp/copy.$extension"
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
        -c copy "$tmp/a.nut" -c copy "$tmp/a.avi" -c copy "$tmp/a.mkv"
    for extension in nut avi mkv; do
        [ "$(probe -v error -show_entries stream=pix_fmt -of csv=p=0 "$tmp/a.$extension")" = nv12mt ]
    done
}

# The options that the last refusal advised.
advice() {
    sed -n 's/.* and give \(-c:v [^.]*\).*/\1/p' "$tmp/said"
}

# converts FORMAT CODEC-OPTIONS FILE
# The file is refused; with the advice it holds what the twin gives with those options.
converts() {
    generate 1 "$1" $size "$tmp/in"
    input="-f rawdump -untile 0 -pixel_format $1 -video_size $size -i $tmp/in"
    refuses "cannot name pixel format $1" ff $input $2 "$tmp/$3"
    options=$(advice)
    format=${options#*-pix_fmt } described=''
    case $3 in *.Y) described="-pixel_format $format -video_size $size" ;; esac
    ff -v error $input $options "$tmp/$3" $options -f rawvideo "$tmp/expected"
    ff -v error $described -i "$tmp/$3" -pix_fmt "${format%% *}" -f rawvideo "$tmp/reopened"
    same "$tmp/expected" "$tmp/reopened"
}

# api-pixtile-containers-test follows the advice for every format; this does it with ffmpeg.
refusals() {
    converts nv12mt  ''        out.y4m
    converts nv12    '-c copy' out.y4m
    converts mt2110t '-c copy' out.y4m
    converts nv12m   ''        %d.Y
    converts p010le  '-c copy' out.mov
    converts yvu420m '-c:v rawvideo' out.mov

    grep -q 'write a .nut file' "$tmp/said"
    refuses 'I420 would make yvu420m.*Leave out -tag' ff $input -c:v rawvideo -tag:v I420 "$tmp/out.nut"
    ff -v error $input -c:v rawvideo "$tmp/out.nut"
    ff -v error -i "$tmp/out.nut" -f rawvideo "$tmp/reopened"
    same "$tmp/in" "$tmp/reopened"
}

mp4() {
    generate 1 nv12mt $size "$tmp/in"
    for untile in 0 1; do
        set -- ff -v error -f rawdump -untile $untile -pixel_format nv12mt -video_size $size -i "$tmp/in"
        refuses 'mp4 muxer cannot name.*leave out -c copy' "$@" -c copy "$tmp/out.mp4"
        "$@" "$tmp/$untile.mp4"
    done
    same "$tmp/0.mp4" "$tmp/1.mp4"
}

# Y4M and image2's files of planes have Cb before Cr, whatever the source has.
planes() {
    for pair in yuv420m:yuv420p yvu420m:yuv420p yvu422m:yuv422p; do
        generate 2 "${pair%:*}" 71x39 "$tmp/in" "${pair#*:}" 71x39 "$tmp/twin"
        for side in "${pair%:*} in" "${pair#*:} twin"; do
            name=$tmp/${side#* }
            ff -v error -f rawvideo -pixel_format "${side% *}" -video_size 71x39 -i "$name" \
                "$name.y4m" -c copy "$name.copy.y4m" "$name.%d.Y"
        done
        for file in y4m copy.y4m 2.Y 2.U 2.V; do
            same "$tmp/twin.$file" "$tmp/in.$file"
        done
        ff -v error -pixel_format "${pair%:*}" -video_size 71x39 -i "$tmp/twin.%d.Y" -f rawvideo "$tmp/reopened"
        same "$tmp/in" "$tmp/reopened"
    done
}

# What rawdump delivers of a 10-bit dump has no tag of FFmpeg's own.
ten_bits() {
    generate 2 mt2110t $size "$tmp/in" p010le $size "$tmp/twin"
    ff -v error -f rawdump -pixel_format mt2110t -video_size $size -i "$tmp/in" \
        -c copy "$tmp/copy.nut" -c:v rawvideo "$tmp/encoded.nut"
    set -- ff -v warning -f rawdump -pixel_format mt2110t -video_size $size -i "$tmp/in" -c:v rawvideo -f nut
    says 'p010le will read back as another format.*-tag:v P010' "$@" - >"$tmp/piped.nut"
    "$@" -tag:v P010 - >"$tmp/piped.nut"
    "$@" -v error -c:v copy - >"$tmp/piped_copy.nut"
    for name in copy encoded piped piped_copy; do
        ff -v error -i "$tmp/$name.nut" -f rawvideo "$tmp/reopened"
        same "$tmp/twin" "$tmp/reopened"
    done

    says 'p010be, which will read back as another' "$@" -pix_fmt p010be - >"$tmp/piped.nut"
    options=$(advice)
    "$@" -v error $options - >"$tmp/piped.nut"
    ff -v error -i "$tmp/piped.nut" -pix_fmt p010le -f rawvideo "$tmp/reopened"
    same "$tmp/twin" "$tmp/reopened"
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
