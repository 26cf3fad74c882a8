#!/bin/sh
# Programs that were built against stock FFmpeg, on our shared libraries; and ffplay's window.
set -eu
root=$(cd "$(dirname "$0")/../.." && pwd)
. "$root/tests/suite-lib.sh"

build=$root/build/shared
programs=$root/build/clients
# Every tile size leaves padding on the right, below, or both.
width=620 height=362
size=${width}x$height

"$root/ffbuild/need-packages" xvfb=Xvfb
variant shared
cd "$work"

# Preloaded, because the clients' own search path comes before LD_LIBRARY_PATH.
# Relative, because the list cannot hold a path with a space.
libraries=$(for library in "$build"/lib*/lib*.so; do printf '../../shared/%s ' "${library#"$build"/}"; done)
on_our_libraries() {
    LD_PRELOAD=$libraries "$@"
}

ff() {
    on_our_libraries "$build/ffmpeg" -nostdin -v error -y "$@"
}

# Writes FORMAT's files, and lists each with the demuxer and options that it needs.
write_files() {
    # The name must be no hint. Pixels cannot tell that Cr comes first.
    dump=$(echo "$1" | cksum | tr -d ' ' | tr 0-9 a-j).bin guess=layout=auto
    case $1 in nv21* | yvu*) guess=$guess,pixel_format=$1 ;; esac
    ff -i scene.nut -pix_fmt "$1" -c:v rawvideo "$1.nut"
    ff -i "$1.nut" -c copy "$1.avi" -c copy "$1.mkv" -c copy -f rawvideo "$1.bin"
    cp "$1.bin" "$dump"
    twin=$(on_our_libraries "$build/ffprobe" -v error -f rawdump -pixel_format "$1" -video_size $size \
        -show_entries stream=pix_fmt -of csv=p=0 "$1.bin")
    ff -i scene.nut -pix_fmt "$twin" -f rawvideo "$1.twin"
    printf '%s\n' "$1.twin rawvideo pixel_format=$twin,video_size=$size" "$1.nut" "$1.avi" "$1.mkv" \
        "$1.bin rawdump pixel_format=$1,video_size=$size" "$dump rawdump $guess" >"$1.list"
}

# shows_twin CLIENT FORMAT: compares what the client made of each file.
shows_twin() {
    [ "$(sort -u "$2.twin.$1" | wc -l)" -eq 2 ] || die "$1 did not show the twin's two frames"
    while read -r file _; do
        diff "$2.twin.$1" "$file.$1" || die "$1 shows $file wrongly"
    done <"$2.list"
}

mpv_shows() {
    while read -r file demuxer options; do
        on_our_libraries "$programs/bin/mpv" --no-config --really-quiet --untimed --framedrop=no \
            --vo=image --vo-image-format=png --vo-image-png-compression=1 --vo-image-outdir="$file.pictures" \
            ${demuxer:+"--demuxer-lavf-format=$demuxer" "--demuxer-lavf-o=$options"} "$file" </dev/null
        for picture in "$file.pictures"/*; do cksum <"$picture"; done >"$file.mpv"
    done <"$1.list"
    shows_twin mpv "$1"
}

mpv_is_on_our_libraries() {
    on_our_libraries "$programs/bin/mpv" --version | grep 'FFmpeg version.*pixtile'
}

pyav_reads_all() {
    cat ./*.list | on_our_libraries "$programs/bin/python" "$root/tests/clients/pyav_show.py"
}

install_clients() {
    [ ! -f "$programs/installed" ] || return 0
    rm -rf "$programs"
    say "Installing mpv and PyAV in ${programs#"$root"/}"
    micromamba create -q -y -p "$programs" --override-channels -c conda-forge mpv=0.39 av ffmpeg=7.1 >micromamba.log 2>&1 ||
        die "$(tail -n 20 micromamba.log)"
    touch "$programs/installed"
}

# within_a_while COMMAND...
within_a_while() {
    for _ in $(seq 300); do
        if "$@"; then return 0; fi
        sleep 0.2
    done
    die "gave up waiting for: $*"
}

# Xvfb keeps its screen in a file that ends with the pixels. The last frame stays
# there, converted to RGB in SDL's own way.
screen_shows_twin() {
    tail -c $((width * height * 4)) Xvfb_screen0 >screenshot
    rm -f psnr
    ff -f rawvideo -pixel_format bgr0 -video_size $size -i screenshot \
       -f rawvideo -pixel_format nv12 -video_size $size -i nv12mt.twin -lavfi \
        '[0]format=yuv444p[a]; [1]format=yuv444p,trim=start_frame=1,setpts=0[b]; [a][b]psnr=f=psnr' -f null -
    sed 's/.*psnr_avg:\([^ ]*\).*/\1/' psnr | awk '{ good = $1 == "inf" || $1 > 30 } END { exit !good }'
}

ffplay_shows() {
    cp nv12mt.bin dump.bin
    Xvfb -displayfd 3 -nolisten tcp -nocursor -screen 0 "${size}x24" -fbdir . 3>display 8>&- &
    server=$! player=
    trap 'kill $player $server' EXIT
    within_a_while test -s display
    if screen_shows_twin; then die "an empty screen passes for the picture"; fi

    DISPLAY=:$(cat display)
    export DISPLAY SDL_VIDEODRIVER=x11 SDL_AUDIODRIVER=dummy SDL_RENDER_DRIVER=software SDL_FRAMEBUFFER_ACCELERATION=0
    LD_PRELOAD=$libraries "$build/ffplay" -nostats -f rawdump -layout auto dump.bin 8>&- &
    player=$!
    within_a_while screen_shows_twin
    cat psnr
}

LC_ALL=C awk -v width=$width -v height=$height -v frames=2 -f "$root/tests/pixtile/scene.awk" |
    ff -f rawvideo -pixel_format rgb24 -video_size $size -i - -c copy scene.nut
formats=$(pixtile_formats)
for format in $formats; do
    write_files "$format"
done

check "ffplay shows a dump" ffplay_shows

if ! have micromamba; then
    skip "MPV AND PYAV" "THERE IS NO MICROMAMBA TO INSTALL THEM WITH"
else
    install_clients
    check "mpv runs on our libraries" mpv_is_on_our_libraries
    check "PyAV runs on them, and opens every file" pyav_reads_all
    for format in $formats; do
        check "mpv shows $format as its twin"  mpv_shows "$format"
        check "PyAV shows $format as its twin" shows_twin pyav "$format"
    done
fi
finish
