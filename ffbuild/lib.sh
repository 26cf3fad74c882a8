# shellcheck shell=sh
# Shared by the project's scripts, which set $root first.

: "${root:?}"
default_base=7.1

# Progress goes to descriptor 7, which stays the terminal where output is sent to a log.
if [ -z "${PIXTILE_PROGRESS:-}" ] && [ -t 2 ] && [ "${TERM:-}" != dumb ]; then
    exec 7>&2
    export PIXTILE_PROGRESS=terminal
fi

shows_progress() {
    [ "${PIXTILE_PROGRESS:-}" = terminal ]
}

# Replaces the terminal's last line; '' clears it.
progress() {
    if shows_progress; then printf '\r\033[K%.79s' "$1" >&7; fi
}

say() {
    progress ''
    printf '%s\n' "$*" >&2
}

die() {
    say "error: $*"
    exit 1
}

have() {
    command -v "$1" >/dev/null 2>&1
}

sha256() {
    if have sha256sum; then sha256sum; else shasum -a 256; fi <"$1" | cut -d' ' -f1
}

cpu_count() {
    nproc 2>/dev/null || getconf _NPROCESSORS_ONLN 2>/dev/null || echo 1
}

all_bases() {
    awk '!/^#/ { print $1 }' "$root/ffbuild/bases"
}

# Sets $base, $base_release, $base_suite, $base_sha256 and the folders of a base:
#   $upstream  FFmpeg as released
#   $tree      the same with our patches and links to our files
#   $applied   each patched file as it was last laid, to tell edits from updates
select_base() {
    while read -r base base_release base_suite base_sha256; do
        [ "$base" = "${1:-$default_base}" ] || continue
        base_dir=$root/build/ffmpeg-$base
        upstream=$base_dir/upstream
        tree=$base_dir/tree
        applied=$base_dir/applied
        export base_release base_suite base_sha256 upstream tree applied
        return
    done <"$root/ffbuild/bases"
    die "unknown base '$1'; choose from: $(all_bases | xargs)"
}

# Holds a lock on folder $1 until the script ends, where the system has flock.
lock_folder() {
    mkdir -p "$1"
    exec 9>"$1/.lock"
    if have flock; then flock 9; fi
}

topics() {
    find "$root/patches" -name '*.patch' | sed 's|.*/||; s|\.patch$||' | LC_ALL=C sort -u
}

# A topic's description is at the head of its shared patch.
topic_header() {
    [ -f "$root/patches/$1.patch" ] || die "patches/$1.patch is missing; it holds the topic's description"
    sed '/^--- a\//,$d' "$root/patches/$1.patch"
}

# base_patches [TOPIC]: lists the patches that $base takes, in order, relative to $root.
base_patches() (
    cd "$root" || exit
    for patch in patches/*.patch "patches/$base"/*.patch; do
        case $patch in */${1:-*}.patch) [ ! -f "$patch" ] || echo "$patch" ;; esac
    done
)

# Lists the upstream files that the given patches change.
patched_files() (
    cd "$root" && sed -n 's|^+++ b/||p' "$@" | sort -u
)

apply_patch() {
    patch -s -f -F0 --no-backup-if-mismatch -r - "$@"
}

# apply_patches FOLDER PATCH...
apply_patches() (
    folder=$1
    shift
    for patch; do
        ! grep -q '^--- a/' "$root/$patch" || apply_patch -d "$folder" -p1 <"$root/$patch" >&2 ||
            die "$patch does not apply to FFmpeg $(cat "$upstream/RELEASE")"
    done
)

# Lists our files that belong in FFmpeg's tree, as "path-in-tree path-here".
overlay_files() {
    (
        cd "$root" || exit
        for dir in libav* libsw* fftools doc tests tools "base/$base"; do
            [ ! -d "$dir" ] || find "$dir" -type f ! -name '.*' ! -name '*~'
        done
    ) | sed 's|^\(base/[^/]*/\)\{0,1\}\(.*\)|\2 &|'
}

# add_topic TOPIC FOLDER
# Applies a topic's patches to FFmpeg's source, and copies in the files of ours that its
# "Files:" line names.
add_topic() (
    # shellcheck disable=SC2046 # a list of files
    apply_patches "$2" $(base_patches "$1")
    patterns=$(topic_header "$1" | sed -n 's/^Files: //p')
    overlay_files | while read -r path ours; do
        set -f
        for pattern in $patterns; do
            # shellcheck disable=SC2254 # a pattern
            case $path in $pattern) mkdir -p "$2/${path%/*}" && cp "$root/$ours" "$2/$path" ;; esac
        done
    done
)

# Lists the files of the tree that differ from what was last laid.
unsaved_edits() {
    (cd "$tree" && find . -type f -newer "$base_dir/source-id") | sed 's|^\./||' |
    while read -r file; do
        laid=$applied/$file
        [ -f "$laid" ] || laid=$upstream/$file
        [ ! -f "$laid" ] || cmp -s "$laid" "$tree/$file" || echo "$file"
    done
}

# build_in FOLDER [MAKE ARGUMENTS...]
build_in() (
    folder=$1
    shift
    "$root/ffbuild/logged-make" "Building ${folder#"$root"/}" "$folder/make.log" -C "$folder" "$@" ||
        { tail -n 40 "$folder/make.log" >&2; die "cannot build $folder"; }
)

# build_variant NAME 'CONFIGURE OPTIONS' [MAKE ARGUMENTS...]
# Builds in build/NAME, from the source that the current build uses, without
# making that folder the current one.
build_variant() (
    variant=$root/build/$1
    variant_options=$2
    shift 2
    lock_folder "$variant"
    variant_id="$(echo "$variant_options" | tr -s ' \n' ' ') $(cksum <"$root/ffbuild/minimal-options")"
    if [ ! -f "$variant/GNUmakefile" ] || [ "$(cat "$variant/variant" 2>/dev/null)" != "$variant_id" ]; then
        say "Configuring ${variant#"$root"/}"
        # shellcheck disable=SC2086 # a list of options
        (cd "$variant" && "$root/configure" $variant_options >configure.log) ||
            { tail "$variant/configure.log" >&2; die "cannot configure $variant"; }
        echo "$variant_id" >"$variant/variant"
    fi
    shows_progress || say "Building ${variant#"$root"/}"
    build_in "$variant" "$@"
)

package_prefix=/opt/ffmpeg-pixtile

# package_options BASE
package_options() {
    echo "--base=$1 --prefix=$package_prefix --enable-shared --disable-static --enable-rpath
        --disable-debug --enable-doc --enable-manpages --disable-htmlpages --disable-txtpages"
}

# The tiled and multi-planar pixel formats.
pixtile_formats() {
    # shellcheck disable=SC2016 # make's own expansion
    echo 'print: ; @echo $(PIXTILE_FORMATS)' | make -s -C "$root" SRC_PATH=. -f tests/fate/pixtile-formats.mak -f - print |
        grep . || die "cannot list the formats"
}

# link_program FOLDER OUTPUT COMPILER-ARGUMENTS...
# Compiles a program of ours against the libavutil of a build folder.
link_program() {
    link_dir=$(cd "$1" && pwd) link_output=$2
    shift 2
    build_in "$link_dir"
    # shellcheck disable=SC2046 # lists of words
    $(configured CC) -O2 -g -Wall -I"$link_dir" -I"$link_dir/src" -o "$link_output" "$@" \
        -L"$link_dir/libavutil" -Wl,-rpath,"$link_dir/libavutil" -lavutil $(configured EXTRALIBS-avutil)
}

configured() {
    sed -n "s/^$1=//p" "$link_dir/ffbuild/config.mak"
}
