#!/bin/sh
# The overlay's own scripts, on a copy of the project.
set -eu
root=$(cd "$(dirname "$0")/../.." && pwd)
. "$root/tests/suite-lib.sh"
select_base "$default_base"
"$root/ffbuild/need-packages" bsdutils=script
"$root/ffbuild/unpack-source" "$base"
release=$upstream
copy=$work/project
tree=$copy/build/ffmpeg-$base/tree
mkdir "$copy"
(cd "$root" && tar -cf - --exclude=./build --exclude=./.git --exclude=./ffmpeg --exclude=./ffprobe --exclude=./ffplay .) | tar -xf - -C "$copy"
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

# on_terminal COMMAND: prints each state of the terminal's last line as a line.
on_terminal() {
    env -u PIXTILE_PROGRESS TERM=xterm script -qec "$1" /dev/null >"$work/terminal" || return
    tr '\r' '\n' <"$work/terminal"
}

shows_its_progress() {
    objects="libavutil/crc.o libavutil/md5.o libavutil/sha.o libavutil/rc4.o"
    command="root=\$PWD; . ffbuild/lib.sh; build_variant default --minimal"
    # Passes the configured folder off as that variant.
    echo "--minimal  $(cksum <ffbuild/minimal-options)" >build/default/variant
    # As in a suite, whose checks write to a log.
    on_terminal "$command $objects >log 2>&1" >"$work/shown"
    [ "$(grep -o 'Building build/default: .*' "$work/shown" | cut -d: -f2 | xargs)" = \
        "1 of 4 (25%) 2 of 4 (50%) 3 of 4 (75%) 4 of 4 (100%)" ] || die "$(cat "$work/shown")"
    if on_terminal "$command no-such-target"; then die "a build that fails passes on a terminal"; fi
    grep 'No rule to make' "$work/terminal"

    [ "$(env -u PIXTILE_PROGRESS sh -c "$command libavutil/des.o" 2>&1)" = "Building build/default" ]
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
check "a terminal shows progress, a log not"   shows_its_progress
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
