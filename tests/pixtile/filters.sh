# shellcheck shell=sh disable=SC2154,SC2086 # lib.sh sets $tmp; lists are split on purpose
# Each output is compared with the per-sample reference before its CRC is printed.

# In 64x32 tiles, the luma and chroma planes have 1+1, 2+1, 4+2, 3+2, 5+3 and 6+3 rows.
sizes='1x1 128x64 256x128 200x96 130x133 387x161'

# The linear formats that convert to and from format $1 in one pass.
partners() {
    case $1 in
        *422*)               echo yuv422p ;;
        *10* | nv15*)        echo p010le yuv420p10le ;;
        *)                   echo nv12 nv21 yuv420p ;;
    esac
}

# convert FILTER 'FROM:TO...'
# One command has a stream for each size and pair.
convert() {
    files='' inputs='' outputs='' crc='' stream=0
    for size in $sizes; do
        for pair in $2; do
            from=${pair%:*} to=${pair#*:}
            echo "stream $stream: $size $from to $to"
            files="$files $from $size $tmp/$stream.in $to $size $tmp/$stream.expected"
            inputs="$inputs -f rawvideo -pixel_format $from -video_size $size -i $tmp/$stream.in"
            outputs="$outputs -map $stream -vf $1=$to -f rawvideo $tmp/$stream.out"
            crc="$crc -map $stream -filter:v:$stream $1=$to"
            stream=$((stream + 1))
        done
    done
    generate 2 $files
    ff -v error -noauto_conversion_filters -filter_threads 2 $inputs $outputs $crc -f framecrc "$tmp/crc"
    while [ $stream -gt 0 ]; do
        stream=$((stream - 1))
        same "$tmp/$stream.expected" "$tmp/$stream.out"
    done
    grep -v '^#' "$tmp/crc"
}

untile() {
    convert pixuntile "$(partners "$1" | sed "s/[^ ][^ ]*/$1:&/g")"
}

tile() {
    convert pixtile "$(partners "$1" | sed "s/[^ ][^ ]*/&:$1/g")"
}

refusals() {
    generate 1 nv12mt 64x64 "$tmp/in"
    set -- ff -f rawvideo -pixel_format nv12mt -video_size 64x64 -i "$tmp/in" -f null
    refuses 'No format given.* nv12mt .* yvu422m'   "$@" -vf pixtile -
    refuses "'rgb24'.* nv12mt .* yvu422m"           "$@" -vf pixtile=rgb24 -
    refuses "'nonsense'.* yuv420p .* nv12 nv21"     "$@" -vf pixuntile=nonsense -
    refuses "'nv12m'.* yuv420p .* nv12 nv21"        "$@" -vf pixuntile=nv12m -
    refuses "nv12mt to 'p010le'.*: yuv420p nv12 nv21$" "$@" -vf pixuntile=p010le -
    refuses 'invalid' ff -f rawvideo -pixel_format nv12_8l128 -video_size 2000000x1 -i "$tmp/in" -f null -
}

# Each format that a refusal lists will do.
advice() {
    generate 1 nv12mt 64x64 "$tmp/in"
    set -- ff -v error -f rawvideo -pixel_format nv12mt -video_size 64x64 -i "$tmp/in"
    for wrong in pixtile=rgb24 pixuntile=p010le; do
        refuses 'must be one of' "$@" -vf $wrong -f null -
        outputs=$(sed -n 's/.*must be one of://p' "$tmp/said" | sed "s/ / -f null - -vf ${wrong%=*}=/g; s/^ -f null -//")
        "$@" $outputs -f null -
    done
}

cannot_work() {
    generate 1 yuv420p 64x64 "$tmp/in"
    set -- ff -f rawvideo -pixel_format yuv420p -video_size 64x64 -i "$tmp/in" -f rawvideo
    merge=mergeplanes=map1p=1:map2p=2:format
    refuses 'Use yuv420p, and convert with pixtile' "$@" -vf $merge=yuv420m "$tmp/out"
    "$@" -v error -vf $merge=yuv420p,pixtile=yuv420m "$tmp/out"
    same "$tmp/in" "$tmp/out"
}

# One output's -pix_fmt does not tile the other.
branches() {
    generate 1 nv12 200x104 "$tmp/in" nv12mt 200x104 "$tmp/tiled"
    ff -v error -f rawvideo -pixel_format nv12 -video_size 200x104 -i "$tmp/in" -filter_complex 'scale=200:104,split[a][b]' \
        -map '[a]' -f rawvideo "$tmp/a" -map '[b]' -pix_fmt nv12mt -f rawvideo "$tmp/b"
    same "$tmp/in" "$tmp/a"
    same "$tmp/tiled" "$tmp/b"
}

listed() {
    ff -pix_fmts >"$tmp/list"
    for format; do
        grep "^IO... $format " "$tmp/list" | tr -s ' '
    done
}

# Commands that name no filter of ours give what they give on the twin.
automatic() {
    generate 2 "$1" 200x96 "$tmp/in" "$2" 200x96 "$tmp/twin"
    for side in "$1 in" "$2 twin"; do
        name=$tmp/${side#* }
        ff -v error -f rawvideo -pixel_format "${side% *}" -video_size 200x96 -i "$name" \
            -bitexact -frames:v 1 -update 1 "$name.ppm" \
            -bitexact -vf crop=100:50:10:10,hflip -c:v ffv1 "$name.nut" \
            -s 100x60 -pix_fmt "$2" -f rawvideo "$name.scaled" \
            -pix_fmt "$1" -f rawvideo "$name.stored"
    done
    for kind in ppm nut scaled; do
        same "$tmp/twin.$kind" "$tmp/in.$kind"
    done
    same "$tmp/in" "$tmp/in.stored"
    same "$tmp/in" "$tmp/twin.stored"
}
