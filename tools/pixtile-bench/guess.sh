#!/bin/sh
# usage: guess.sh [SEED [DUMPS]]
#
# Measures the guesser on dumps made of the pictures in some of Debian's packages,
# which it downloads (230 MB) and does not install. Every third picture is held
# out: tune on the others only.
set -eu
root=$(cd "$(dirname "$0")/../.." && pwd)
. "$root/ffbuild/lib.sh"
build=$(cd "${BUILD:-$root/build/current}" && pwd)
pictures=$root/build/bench/pictures

list_pictures() {
    share=$1/usr/share
    {
        find "$share/backgrounds" "$1/usr/lib/python3/dist-packages/skimage/data" "$share/doc/opencv-doc/examples/data" \
            "$share/tuxpaint/templates" -type f -size +40k ! -path '*/abstract/*' ! -name 'left*' ! -name 'right*'
        find "$share/doc/tuxpaint-data/en" "$share/help/C" "$share/doc/HTML/en" "$share/desktop-base" -type f -size +20k \
            ! -name '*4x3*'
    } | grep '\.\(jpg\|png\)$' | LC_ALL=C sort
}

fetch_pictures() {
    have apt-get || die "the pictures come from Debian's packages, which takes apt-get"
    work=$pictures.partial number=0
    rm -rf "$work"
    mkdir -p "$work/packages" "$work/tuning" "$work/held-out"
    (cd "$work/packages" && apt-get -qq download mate-backgrounds lomiri-wallpapers-16.04 lomiri-wallpapers-20.04 \
        ukui-wallpapers desktop-base python3-skimage opencv-doc gnome-user-docs kde-spectacle tuxpaint-data)
    for package in "$work"/packages/*.deb; do dpkg-deb -x "$package" "$work/packages"; done

    list_pictures "$work/packages" | while read -r picture; do
        size=$("$build/ffprobe" -v error -show_entries stream=width,height -of csv=p=0 "$picture")
        [ "${size%%,*}" -ge 400 ] || continue
        [ "${size##*,}" -ge 300 ] || continue
        number=$((number + 1)) set=tuning name=${picture##*/}
        [ $((number % 3)) != 0 ] || set=held-out
        progress "Converting $name"
        "$build/ffmpeg" -nostdin -v error -i "$picture" -vf "scale=min(iw\,4096):-1" -pix_fmt rgb24 \
            "$work/$set/$number-${name%.*}.ppm"
    done
    rm -rf "$work/packages"
    mv "$work" "$pictures"
}

[ -d "$pictures" ] || fetch_pictures
build_in "$build" tests/api/api-pixtile-guess-test
for set in tuning held-out; do
    echo "The $set pictures, $(find "$pictures/$set" -type f | wc -l) of them:"
    LC_ALL=C "$build/tests/api/api-pixtile-guess-test" "${1:-1}" "${2:-1000}" "$pictures/$set"/*.ppm
done
