# shellcheck shell=sh
# Part of check-build: refresh-patches, on two small made-up series.

: "${root:?}" "${work:?}"

# Series 2 has ten more lines at the top, and its own lines 18 and 50.
small_project() {
    rm -rf "$work/small"
    mkdir -p "$work/small/patches"
    cd "$work/small" || exit
    cp -R "$root/ffbuild" "$root/Makefile" .
    printf '%s\n' '1 1 none none' '2 2 none none' >ffbuild/bases
    for series in 1 2; do
        mkdir -p "source-$series/libavutil" "source-$series/tests/ref/fate"
        echo "$series" >"source-$series/RELEASE"
        : >"source-$series/libavutil/pixfmt.h"
        if [ "$series" = 1 ]; then seq 60; else seq 101 110; seq 60 | sed 's/^18$/&b/; s/^50$/&b/'; fi >"source-$series/file"
        ffbuild/unpack-source "$series" "source-$series"
    done
}

# edit SERIES SED-SCRIPT
edit() {
    sed -i "$2" "build/ffmpeg-$1/tree/file"
}

refresh() {
    offline make refresh-patches BASE=1 PATCH=10-topic "$@" 2>&1 | tee "$work/refresh.log"
    ! grep -q 'Error [0-9]' "$work/refresh.log"
}

# kept_in WORD PATCHES: which patches add the word
kept_in() {
    [ "$(grep -rlx "+$1" patches | sort | xargs)" = "$2" ] || die "$1 is in: $(grep -rlx "+$1" patches)"
}

# laid SERIES SED-SCRIPT: a tree that is laid anew has just these edits
laid() {
    rm -r "build/ffmpeg-$1"
    ffbuild/unpack-source "$1" "source-$1"
    ffbuild/lay-tree "$1"
    sed "$2" "source-$1/file" | cmp - "build/ffmpeg-$1/tree/file"
}

shared=patches/10-topic.patch
own="patches/1/10-topic.patch patches/2/10-topic.patch"

an_edit_is_shared() {
    small_project
    edit 2 '/^20$/a one'
    fails_with 'name one with PATCH=' make refresh-patches BASE=1
    refresh
    kept_in one $shared
    for series in 1 2; do
        laid $series '/^20$/a one'
        [ -z "$(make -s refresh-patches BASE=$series 2>&1)" ]
    done
    rm $shared
    ffbuild/lay-tree 1
    cmp source-1/file build/ffmpeg-1/tree/file
}

an_edit_is_split_and_joined() {
    small_project
    edit 1 '/^30$/a one'
    refresh
    edit 1 's/^50$/two/'
    refresh
    grep 'does not apply to 2' "$work/refresh.log"
    kept_in one $shared
    kept_in two patches/1/10-topic.patch
    laid 2 '/^30$/a one'

    edit 2 's/^50b$/two/'
    for series in 1 2; do edit $series '/^5$/a three'; done
    refresh
    kept_in two "$own"
    kept_in three $shared
    laid 2 's/^50b$/two/; s/^30$/&\none/; s/^5$/&\nthree/'

    edit 1 's/^two$/50/'
    edit 2 's/^two$/50b/'
    refresh BASE=2
    [ "$(find patches -type f)" = $shared ]
}

an_edit_stays_in_its_series() {
    small_project
    edit 1 '/^30$/a one'
    refresh ONLY=yes
    kept_in one patches/1/10-topic.patch
    laid 2 ''
    edit 2 '/^30$/a one'
    refresh
    kept_in one $shared
}

an_edit_without_the_other_source() {
    small_project
    edit 1 '/^30$/a one'
    refresh
    cp $shared before
    rm -r build/ffmpeg-2
    edit 1 's/^one$/two/'
    refresh
    grep "Without FFmpeg 2's source" "$work/refresh.log"
    cmp before $shared
    laid 1 '/^30$/a two'
}

check "an edit in one tree is kept once, for both"    an_edit_is_shared
check "hunks that differ are split, and joined again" an_edit_is_split_and_joined
check "ONLY keeps an edit in its series"              an_edit_stays_in_its_series
check "refreshing works with one series' source"      an_edit_without_the_other_source
