# shellcheck shell=sh disable=SC2154,SC2086 # lib.sh sets $tmp; variables hold lists of options
# -layout auto, as the rawdump demuxer offers it.

padded='-pixel_format nv12 -stride 384 -coded_height 256'

# dump FILE OPTIONS...: two frames, whose picture is left in $tmp/picture.
dump() {
    file=$1
    shift
    [ -e "$tmp/picture" ] || LC_ALL=C awk -v width=320 -v height=240 -v frames=2 -f "$base/pixtile/scene.awk" |
        ff -v error -f rawvideo -pixel_format rgb24 -video_size 320x240 -i - -pix_fmt yuv420p -f rawvideo "$tmp/picture"
    ff -v error -f rawvideo -video_size 320x240 -i "$tmp/picture" -f rawdump "$@" "$tmp/$file"
}

# read_dump INPUT OPTIONS...
read_dump() {
    input=$1
    shift
    [ "$input" = - ] || input=$tmp/$input
    ff -f rawdump "$@" -i "$input" -pix_fmt yuv420p -f rawvideo "$tmp/out"
}

# finds INPUT OPTIONS...
finds() {
    says '\(Found\|Guessed\) -pixel_format' read_dump "$@"
    same "$tmp/picture" "$tmp/out"
}

# The options in the log and in the metadata are the same, and need no guess.
options() {
    for layout in "$padded" '-pixel_format nv12mt -layout qcom' "$padded -frame_size 151552"; do
        dump in $layout
        finds in -layout AUTO
        found=$(probe -v error -f rawdump -show_entries stream_tags=rawdump_options -of default=nw=1:nk=1 "$tmp/in")
        [ -n "$found" ] || fail "no options in the metadata"
        grep -q -e "\(Found\|Guessed\) $found" "$tmp/said" || fail "'$found' was not printed"
        read_dump in $found 2>"$tmp/said"
        same "$tmp/picture" "$tmp/out"
        if grep 'Found\|Guessed\|rawdump_options' "$tmp/said"; then fail "it guessed again"; fi
    done
}

inputs() {
    dump in $padded
    finds - -layout auto <"$tmp/in"
    { echo 123456; cat "$tmp/in"; } >"$tmp/late"
    finds late -layout auto -skip_initial_bytes 7
    grep -q 'rawdump_options.* -skip_initial_bytes 7' "$tmp/said" || fail "the options lack -skip_initial_bytes"
    tail -c +1 "$tmp/late" | finds - -layout auto -skip_initial_bytes 7
    dump 'in%d' $padded -frame_size 150000
    finds 'in%d' -layout auto
}

headers() {
    dump in $padded -header 1
    finds in -layout auto
    dump in -pixel_format nv12m -stride 384 -plane_size 98304,49152 -header 1
    finds in -layout auto
    tail -c +1 "$tmp/in" | finds - -layout auto
    # No runner-up may put a plane where the headers do not.
    says 'candidate 1' read_dump in -contact_sheet 1
    sed -n 's/.*-candidate [0-9]: //p' "$tmp/said" >"$tmp/candidates"
    while read -r found; do
        read_dump in $found -v warning 2>"$tmp/said"
        if grep 'The header' "$tmp/said"; then fail "$found does not fit the headers"; fi
    done <"$tmp/candidates"

    # v4l2-ctl states a decoder's 131072 bytes, and writes the visible ones.
    for start in 1 115201; do
        printf 'rdhV\000\002\000\000'
        tail -c +$start "$tmp/picture" | head -c 115200
    done >"$tmp/in"
    finds in -pixel_format yuv420p
}

# Without a size it guesses. With one, the format is yuv420p whatever the pixels say.
default() {
    dump in $padded
    finds in
    dump in -pixel_format nv12
    read_dump in -video_size 320x240 -v error
    same "$tmp/in" "$tmp/out"
}

given() {
    dump in -pixel_format nv21 -stride 384
    finds in -pixel_format nv21
    says ' -video_size 300x200 -stride 384' read_dump in -layout auto -video_size 300x200
    dump in -pixel_format nv12mt -layout qcom
    finds in -layout qcom
}

# Each option that is right must lead to the picture, alone too.
narrowed() {
    dump in $padded -plane_size 102400,49152 -frame_size 155648
    for known in '-video_size 320x240' '-stride 384' '-plane_size 102400,49152' \
                 '-plane_offset 0,102400' '-frame_size 155648'; do
        finds in -layout auto $known
        if grep contradict "$tmp/said"; then fail "$known was doubted"; fi
    done
    dump in $padded
    finds in -coded_height 256
    dump in -pixel_format nv12 -modifier Y_TILED
    finds in -modifier Y_TILED
}

# Pixels cannot tell NV21 from NV12, but a name can. They overrule a wrong one.
name() {
    dump cam_320x240_nv21.yuv $padded -pixel_format nv21
    finds cam_320x240_nv21.yuv -layout auto
    dump NM12.raw $padded
    says 'if the colours are wrong, -pixel_format nv21' read_dump NM12.raw
    dump YM21.raw $padded -pixel_format yvu420m
    finds YM21.raw
    dump cam_640x480_yuyv.yuv $padded
    finds cam_640x480_yuyv.yuv -layout auto
}

candidate() {
    dump in -pixel_format nv21 -stride 384
    says 'if the colours are wrong, -pixel_format nv21' read_dump in -layout auto
    says 'Candidate 2 is -pixel_format nv21' read_dump in -layout auto -candidate 2
    same "$tmp/picture" "$tmp/out"
}

# The length warning's advice, added to the command that drew it.
advice() {
    dump in $padded
    for doubted in '' '-pixel_format nv12' '-pixel_format nv12 -stride 384' '-pixel_format nv12 -coded_height 256'; do
        says 'add -layout auto' read_dump in -video_size 320x240 $doubted
        finds in -video_size 320x240 $doubted -layout auto
    done
    dump in -pixel_format nv12mt -coded_height 320
    says 'add -layout auto' read_dump in -pixel_format nv12mt -video_size 320x240 -layout qcom
    finds in -pixel_format nv12mt -video_size 320x240 -layout qcom -layout auto
    says 'add -f rawdump -layout auto' read_dump in -f rawvideo -pixel_format nv12mt -video_size 320x240
    finds in -f rawvideo -pixel_format nv12mt -video_size 320x240 -f rawdump -layout auto

    dump in $padded -pixel_format nv12m -header 1
    says 'add -layout auto' read_dump in -pixel_format nv12m -video_size 320x240
    finds in -pixel_format nv12m -video_size 320x240 -layout auto
    refuses 'leave them out' read_dump in -pixel_format nv12m -video_size 640x480
}

# A wrong option is kept, but never in silence, and the message leads to the picture.
contradicted() {
    dump in $padded
    for wrong in '-pixel_format nv12 -video_size 320x240 -stride 352' '-pixel_format nv12mt' '-video_size 1280x720'; do
        if read_dump in $wrong -layout auto -v warning 2>"$tmp/said"; then
            ! cmp -s "$tmp/picture" "$tmp/out" || fail "$wrong was not kept"
        fi
        cure=$(sed -n 's/.*Add \(-candidate [0-9]\).*/\1/p' "$tmp/said")
        [ -n "$cure" ] || fail "no advice for $wrong in: $(cat "$tmp/said")"
        read_dump in $wrong -layout auto $cure -v error
        same "$tmp/picture" "$tmp/out"
    done
}

# More than is looked at, of which a pipe must lose nothing.
long() {
    dump in $padded
    for _ in 1 2 3 4 5 6 7; do
        for file in in picture; do
            cat "$tmp/$file" "$tmp/$file" >"$tmp/twice"
            mv "$tmp/twice" "$tmp/$file"
        done
    done
    tail -c +1 "$tmp/in" | finds - -pixel_format nv12 -stride 384
    finds in -pixel_format nv12 -stride 384
    bytes=$(probe -v verbose -f rawdump -pixel_format nv12 -stride 384 "$tmp/in" 2>&1 | sed -n 's/.*Statistics: \([0-9]*\) bytes read.*/\1/p')
    [ "$bytes" -lt $((33 << 20)) ] || fail "$bytes bytes were read"
}

# colour_at X Y: of the sheet, as the top bits of red, green and blue
colour_at() {
    od -An -tu1 -N3 -j $((3 * (1488 * $2 + $1))) "$tmp/sheet" | awk '{ print ($1 > 127) ($2 > 127) ($3 > 127) }'
}

# The sky is blue at the top, and red with Cb and Cr exchanged.
sheet() {
    dump in $padded
    says 'candidate 2: -pixel_format nv21' ff -f rawdump -layout auto -contact_sheet 1 -i "$tmp/in" -f rawvideo "$tmp/sheet"
    rows=$((($(grep -c -e '-candidate [0-9]:' "$tmp/said") + 1) / 2))
    [ "$(wc -c <"$tmp/sheet")" -eq $((3 * 1488 * (16 + 272 * rows))) ] || fail "the sheet is not one frame"
    [ "$(colour_at 24 17) $(colour_at 760 17)" = '001 100' ] || fail "wrong thumbnails"
    [ "$(colour_at 420 29) $(colour_at 420 18)" = '111 000' ] || fail "no dash before 'candidate'"
}

errors() {
    generate 2 nv12 320x240 "$tmp/noise"
    refuses 'Cannot find the layout.*noise' read_dump noise -layout auto
    head -c 115200 /dev/zero >"$tmp/flat"
    refuses 'Cannot find the layout.*flat' read_dump flat -layout auto
    dump in $padded
    refuses 'Cannot find the layout.*flat' probe -f rawdump /dev/zero
    gzip <"$tmp/in" >"$tmp/packed"
    refuses 'Cannot find the layout.*compressed' read_dump packed
    : >"$tmp/empty"
    refuses 'is empty' read_dump empty
    refuses 'only for reading' dump in -layout auto
}
