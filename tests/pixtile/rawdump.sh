# shellcheck shell=sh disable=SC2154,SC2086 # lib.sh sets $tmp; variables hold lists of options
# rawdump through the programs. api-pixtile-rawdump-test.c proves the layouts.

source='-f lavfi -i testsrc2=s=100x70:r=10:d=0.5'
qcom='-f rawdump -pixel_format TM12 -video_size 100x70 -layout qcom'

# Without the addresses, which differ from run to run.
show_messages() {
    sed -n "s/^\[[^]]*\] \($1\)/\1/p" "$tmp/said"
}

reading() {
    # The pad filter makes a padded dump without our muxer.
    ff -v error $source -pix_fmt nv12 -f rawvideo "$tmp/picture" \
        -vf trim=start_frame=3 -pix_fmt nv12 -fps_mode passthrough -f rawvideo "$tmp/end" \
        -vf pad=128:80:0:0:red -pix_fmt nv12 -f rawvideo "$tmp/padded" \
        $qcom -header 1 "$tmp/dump.hdr"
    padded='-f rawdump -pix_fmt nv12 -s 100x70 -r 10 -stride 128 -coded_height 80 -frame_size 15360'

    says Geometry ff -v verbose $padded -i "$tmp/padded" -ss 0.3 $padded -i "$tmp/padded" \
        -map 0 -f rawvideo "$tmp/all" -map 1 -f rawvideo "$tmp/sought"
    show_messages Geometry
    same "$tmp/picture" "$tmp/all"
    same "$tmp/end" "$tmp/sought"

    # shellcheck disable=SC2002 # the pipe is the point
    cat "$tmp/dump.hdr" | ff -v error -pixel_format TM12 -video_size 100x70 -coded_height 96 -i pipe:0 -f rawvideo "$tmp/piped"
    same "$tmp/picture" "$tmp/piped"

    probe -v warning -pixel_format TM12 -video_size 100x70 -framerate 10 -layout qcom -frame_size 24576 -untile 0 \
        -show_entries stream=pix_fmt,width,height,r_frame_rate,nb_frames,duration:format=format_name \
        -of compact "$tmp/dump.hdr" 2>&1
}

writing() {
    # Frames, packets, tiled frames and frames with a negative stride must all give one file.
    ff -v error $source $qcom "$tmp/frames" -c:v rawvideo $qcom "$tmp/packets" \
        -pix_fmt nv12mt -f rawdump -layout qcom "$tmp/tiled" \
        -vf vflip $qcom "$tmp/flipped" -vf vflip -c:v rawvideo $qcom "$tmp/flipped-packets" \
        -vf pad=1024:320:0:0 -f rawdump "$tmp/large" -vf pad=1024:320:0:0 -f rawvideo "$tmp/large-rawvideo" \
        -c:v rawvideo -tag:v YV12 "$tmp/yv12.avi"
    same "$tmp/frames" "$tmp/packets"
    same "$tmp/frames" "$tmp/tiled"
    same "$tmp/flipped" "$tmp/flipped-packets"
    same "$tmp/large" "$tmp/large-rawvideo"

    refuses 'Cannot store' ff $source -f rawdump -pixel_format MT2T "$tmp/no"
    show_messages Cannot
    refuses 'would do' ff $source $qcom -stride 192 "$tmp/no"
    show_messages stride
    refuses 'must already be bayer_rggb16le' ff $source -f rawdump -pixel_format pRAA "$tmp/no"
    refuses 'without -c copy' ff $qcom -i "$tmp/frames" -c copy -f rawdump -pixel_format MT2T "$tmp/no"
    refuses '-stride 120 would do' ff $source -f rawdump -pixel_format NV12:0x0700000000007804 -stride 128 "$tmp/no"
    refuses '-stride 100,100,100 would do' ff $source -f rawdump -pixel_stride 2 -stride 100,50,50 "$tmp/no"
    refuses '-coded_height gives' ff $source -f rawdump -pixel_format NC12 -plane_offset 0,10240 "$tmp/no"
    refuses 'to scale' ff $source -f rawdump -video_size 64x64 "$tmp/no"
    refuses 'decode it' ff -i "$tmp/yv12.avi" -c copy -f rawdump "$tmp/no"
}

diagnosis() {
    ff -v error $source -frames:v 3 $qcom "$tmp/dump"
    for demuxer in rawdump rawvideo; do
        says 'no whole number' ff -v warning -xerror -f $demuxer -pixel_format nv12mt -video_size 100x70 \
            -i "$tmp/dump" -c copy -f rawvideo "$tmp/$demuxer"
        show_messages ''
        echo "$demuxer gave $(($(wc -c <"$tmp/$demuxer"))) bytes"
    done
}

rawvideo() {
    ff -v error $source -pix_fmt nv12mt -f rawvideo "$tmp/tiled" \
        -vf trim=start_frame=3 -pix_fmt nv12 -fps_mode passthrough -f rawvideo "$tmp/end" \
        -f rawdump -pixel_format TM12 -stride 256,384 "$tmp/padded"
    input='-f rawvideo -pixel_format nv12mt -video_size 100x70 -framerate 10 -ss 0.3'
    ff -v error $input -i "$tmp/tiled" -vf pixuntile -f rawvideo "$tmp/sought"
    same "$tmp/end" "$tmp/sought"

    # Where rawvideo has a stride option, it must not take tiles for rows.
    ff -h demuxer=rawvideo >"$tmp/help"
    if grep -q -e -stride "$tmp/help"; then
        ff -v error $input -stride 256,384 -i "$tmp/padded" -vf pixuntile -f rawvideo "$tmp/strided"
        same "$tmp/end" "$tmp/strided"
        refuses '-stride 256,256 would do' ff $input -stride 192,192 -i "$tmp/padded" -f rawvideo "$tmp/no"
    else
        refuses 'stride' ff $input -stride 256,384 -i "$tmp/padded" -f rawvideo "$tmp/no"
    fi
}

numbered() {
    ff -v error $source -pix_fmt nv12 -f rawvideo "$tmp/picture" $qcom "$tmp/joined" $qcom "$tmp/q%d.raw" \
        $qcom -header 1 -start_number 9 "$tmp/h%03d.raw" \
        -vf trim=start_frame=3 -pix_fmt nv12 -fps_mode passthrough -f rawvideo "$tmp/end"
    [ ! -e "$tmp/q%d.raw" ]
    ff -v error $source -frames:v 1 $qcom "$tmp/w%3d.raw"
    same "$tmp/q1.raw" "$tmp/w001.raw"
    for n in 1 2 3 4 5; do cat "$tmp/q$n.raw"; done | same "$tmp/joined" -

    ff -v warning -xerror $qcom -i "$tmp/q%d.raw" $qcom -start_number 9 -i "$tmp/h%03d.raw" $qcom -framerate 10 -ss 0.3 -i "$tmp/q%d.raw" \
        -map 0 -f rawvideo "$tmp/plain" -map 1 -f rawvideo "$tmp/headed" -map 2 -f rawvideo "$tmp/sought"
    same "$tmp/picture" "$tmp/plain"
    same "$tmp/picture" "$tmp/headed"
    same "$tmp/end" "$tmp/sought"

    says '24576 bytes .* -layout qcom (1 frame)' ff -f rawdump -pix_fmt TM12 -s 100x70 -i "$tmp/q%d.raw" -f rawvideo "$tmp/no"
    refuses 'No file matches .* -start_number' ff $qcom -i "$tmp/h%03d.raw" -f rawvideo "$tmp/no"
    echo more >>"$tmp/q3.raw"
    says 'File 3 has 24581 bytes.* -start_number 3' ff $qcom -i "$tmp/q%d.raw" -f rawvideo "$tmp/no"
}

# Other demuxers cut frames by themselves, so their packets keep a driver's padding.
packets() {
    ff -v error $source -pix_fmt nv12 -f rawvideo "$tmp/picture" $qcom "$tmp/q%d.raw" \
        -f rawdump -pixel_format TM12 "$tmp/tight%d.raw"
    image='-s 100x70 -pix_fmt nv12mt'

    says 'no whole number.* -f rawdump -layout qcom' ff $image -i "$tmp/q%d.raw" -c copy "$tmp/q.nut"
    [ "$(grep -c 'no whole number' "$tmp/said")" = 1 ]
    ff -v error $image -f rawdump -layout qcom -i "$tmp/q%d.raw" -f rawvideo "$tmp/advised"
    same "$tmp/picture" "$tmp/advised"

    says 'with -c copy -f rawvideo.* -f rawdump -layout qcom' ff -i "$tmp/q.nut" -c copy -f rawvideo "$tmp/packets"
    ff -v error $image -f rawdump -layout qcom -i "$tmp/packets" -f rawvideo "$tmp/advised"
    same "$tmp/picture" "$tmp/advised"

    ff -v warning $image -i "$tmp/tight%d.raw" -c copy -f rawvideo "$tmp/packets" 2>"$tmp/said"
    [ ! -s "$tmp/said" ] || fail "$(cat "$tmp/said")"
}

# Numbers from public reports: so many bytes are one frame, and give this format.
reports() {
    while read -r bytes format options; do
        head -c $bytes /dev/zero >"$tmp/dump"
        found=$(probe -v warning -f rawdump $options -show_entries stream=pix_fmt,nb_frames -of csv=p=0 "$tmp/dump" 2>&1 || :)
        [ "$found" = "$format,1" ] || fail "$options: $found"
    done <<EOF
4669440 bayer_rggb16le -pixel_format pRCC -video_size 2028x1520 -stride 3072
3981312 bayer_bggr16le -pixel_format BG10 -packing stream -video_size 2304x1296 -stride 3072
332800  bayer_rggb16le -pixel_format RG10 -packing high -video_size 400x400 -stride 832
860062  yuv420p        -pixel_format YUV_420_888 -video_size 864x480 -stride 896 -pixel_stride 2
3214080 yuv420p        -pixel_format yuv420p -video_size 1920x1080 -stride 1984,1984,1984 -plane_offset 0,2142720,2143712 -frame_size 3214080
614398  yuv420p        -pixel_format YUV_420_888 -video_size 640x480 -pixel_stride 2
614398  yuv420p        -pixel_format YUV_420_888 -video_size 640x472 -pixel_stride 2 -coded_height 480
3133440 nv12           -pixel_format NM12 -video_size 1920x1080 -stride <1920,1920> -plane_offset [0,2088960] -frame_size 3133440
3214080 yuv420p        -pixel_format yuv420p -video_size 1920x1080 -stride 1984:1984:1984 -plane_offset 0:2142720:2143712
3932160 rgba           -pixel_format AB24 -modifier I915_FORMAT_MOD_X_TILED -video_size 720x1280 -stride 3072
EOF
}
