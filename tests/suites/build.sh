#!/bin/sh
# The overlay's own scripts, on a copy of the project.
set -eu
root=$(cd "$(dirname "$0")/../.." && pwd)
. "$root/tests/suite-lib.sh"
select_base "$default_base"
"$root/ffbuild/unpack-source" "$base"
release=$upstream
copy=$work/project
tree=$copy/build/ffmpeg-$base/tree
mkdir "$copy"
(cd "$root" && tar -cf - --exclude=./build --exclude=./.git --exclude=./ffmpeg --exclude=./ffprobe .) | tar -xf - -C "$copy"
cd "$copy"

mkdir "$work/offline"
for tool in apt-get curl; do
    printf '#!/bin/sh\nexit 1\n' >"$work/offline/$tool"
    chmod +x "$work/offline/$tool"
done

offline() {
    env -u PIXTILE_CACHE PATH="$work/offline:$PATH" "$@"
}

fingerprint() {
    (cd "$1" && find . -type f -exec cksum {} + | sort | cksum)
}

configures_from_a_folder() {
    before=$(fingerprint "$release")
    ./configure --minimal --disable-debug --ffmpeg-src="$release"
    [ "$(fingerprint "$release")" = "$before" ]
}

refuses_a_wrong_tarball() {
    echo junk >"$work/junk.tar.xz"
    fails_with 'has SHA-256' ./configure --ffmpeg-src="$work/junk.tar.xz"
}

rebuilds_only_what_changed() {
    set -- libavutil/pixtile_walk.o libavutil/pixtile_layout.o libavutil/frame.o
    make "$@"
    sleep 1
    touch libavutil/pixtile_walk.h
    [ "$(make "$@" | grep '^CC' | xargs)" = "CC libavutil/pixtile_walk.o" ]
}

patches_are_current() {
    ffbuild/unpack-source 9.0 "$root/build/ffmpeg-9.0/upstream"
    make refresh-patches
    diff -r patches "$root/patches"
}

names_a_bad_patch() {
    printf '%s\n' '--- a/RELEASE' '+++ b/RELEASE' '@@ -1 +1 @@' '-no such line' '+line' >"patches/$base/96-bad.patch"
    fails_with '96-bad.patch does not apply' make libavutil/frame.o
    rm "patches/$base/96-bad.patch"
    make libavutil/frame.o
}

recovers_from_half_a_tree() {
    rm -r "build/ffmpeg-$base/source-id" "$tree/libavutil"
    ffbuild/unpack-source "$base" "$release"
    make libavutil/pixtile_walk.o
}

# With no way to download, what is left is the advice.
discards_half_a_download() {
    mkdir -p build/download
    echo half >"build/download/ffmpeg-$base_release.tar.xz"
    fails_with 'pass it with --ffmpeg-src' offline ffbuild/get-source "$base"
    [ ! -e "build/download/ffmpeg-$base_release.tar.xz" ]
}

check "configure leaves a source folder alone" configures_from_a_folder
check "a wrong tarball is refused"             refuses_a_wrong_tarball
check "an unknown base is refused"             fails_with 'choose from: 7.1 9.0' ./configure --base=1.0
check "a missing package is named"             fails_with 'no-such-package' env PIXTILE_NO_INSTALL=1 ffbuild/need-packages no-such-package=no-such-command
check "an edit rebuilds only its dependents"   rebuilds_only_what_changed
if base_is_available 9.0; then
    check "the patches regenerate as they are" patches_are_current
fi
check "a patch that does not apply is named"   names_a_bad_patch
check "an interrupted unpacking recovers"      recovers_from_half_a_tree
check "an interrupted download is discarded"   discards_half_a_download
. "$root/tests/build/patches.sh"
cd "$root"
rm -rf "$copy"
finish
