# shellcheck shell=sh disable=SC2154 # the suite and simulated.sh set the variables
# kmsgrab on a simulated screen. rawdump tiles its memory, as check-peers proves it to.

# paint FORMAT MODIFIER PITCH: 102 rows are whole tiles in no tiling.
paint() {
    "$build/ffmpeg" -nostdin -v error -y -f lavfi -i testsrc2=s=200x102:d=0.04 -pix_fmt "$1" -f rawvideo "$work/picture"
    "$build/ffmpeg" -nostdin -v error -y -f rawvideo -pixel_format "$1" -video_size 200x102 -i "$work/picture" \
        -f rawdump -modifier "$2" -stride "$3" "$work/screen"
}

# grab FORMAT FOURCC MODIFIER PITCH [OFFSET]
grab() {
    SCREEN="$2 200 102 $3 $4 ${5:-}" LD_LIBRARY_PATH="$build/tests/device" LD_PRELOAD=screen.so \
        "$build/ffmpeg" -nostdin -v error -y -f kmsgrab -device "$work/screen" -plane_id 1 -i - \
        -frames:v 1 -vf "hwdownload,format=$1" -f rawvideo "$out"
}

grabs() {
    paint "$1" "$3" "$4"
    grab "$@"
    cmp "$work/picture" "$out"
}

refuses_short_screen() {
    paint bgr0 0x0100000000000002 1024
    truncate -s -1 "$work/screen"
    fails_with 'cannot hold' grab bgr0 XR24 0x0100000000000002 1024
}

refuses_compressed_screen() {
    paint bgr0 0x0100000000000002 1024
    fails_with 'CCS is a compressed' grab bgr0 XR24 0x0100000000000004 1024
}

while read -r title arguments; do
    # shellcheck disable=SC2086 # a list of words
    check "simulated screen: kmsgrab of ${arguments%% *}, $title" grabs $arguments
done <<EOF
linear  bgr0      XR24 0                  1024
X-tiled bgr0      XR24 0x0100000000000001 1024
Y-tiled bgr0      XR24 0x0100000000000002 896
Tile4   x2rgb10le XR30 0x0100000000000009 896
Tegra   rgba      AB24 0x0300000000000014 832
X-tiled bgr555le  XB15 0x0100000000000001 512
Y-tiled nv12      NV12 0x0100000000000002 256 32768
EOF
check "simulated screen: memory that ends before its last tile" refuses_short_screen
check "simulated screen: a compressed modifier" refuses_compressed_screen
