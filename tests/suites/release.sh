#!/bin/sh
# That what release 4c6118d offered still works, and that the files it wrote still
# open. tests/release/record made the records. PIXTILE_BASE picks the FFmpeg series.
set -eu
root=$(cd "$(dirname "$0")/../.." && pwd)
. "$root/tests/suite-lib.sh"
select_base "${PIXTILE_BASE:-}"
base_is_available "$base" || { finish; exit; }
device_build "$base" all
project=$root
. "$root/tests/release/facts.sh"

# still_holds RECORD COMMAND...: facts may be added, and none may go or change.
still_holds() {
    sort -u "$recorded/$1" >"$work/then"
    shift
    "$@" >"$work/now"
    [ -s "$work/then" ] || die "nothing is recorded"
    lost=$(sort -u "$work/now" | comm -23 "$work/then" -)
    [ -z "$lost" ] || die "no longer so:
$lost"
}

# The demuxer's pixel_format is unset by default, so that -layout auto knows whether it was
# given. With a video_size it still means yuv420p, which fate-pixtile-auto-default shows.
option_facts_as_released() {
    option_facts | sed 's/^demuxer=rawdump pixel_format <string>$/& (default "yuv420p")/'
}

enum_holds() {
    "$root/ffbuild/lay-tree" "$1"
    still_holds "enum-$1" enum_facts "$1"
}

types_are_unchanged() {
    build_client "$recorded"
    "$work/client" >"$work/types"
    grep -c AVPixTileImage "$work/types"
    build_client "$build/src"
    "$work/client" | diff "$work/types" -
}

# files_open PATTERN: to the pictures that went in, and with no warning but that a fourcc has a namesake.
files_open() {
    grep "^[^ ]*$1 " "$recorded/files" >"$work/list"
    while read -r file sum filters options; do
        # shellcheck disable=SC2086 # a list of options
        [ "$(picture_sum "$work/files/$file" "$filters" $options)" = "$sum" ] || echo "$file: wrong pictures from $options"
    done <"$work/list" 2>&1 | sed "/pixel_format: Taking .* as V4L2.s/d" >"$work/faults"
    [ ! -s "$work/faults" ] || die "$(cat "$work/faults")"
}

for series in $(all_bases); do
    ! base_is_available "$series" || check "enum values on FFmpeg $series" enum_holds "$series"
done
check "struct layouts and constants"             types_are_unchanged
check "symbols"                                  still_holds symbol symbol_facts
check "a program built with the released header" still_holds client client_facts
check "pixel formats"                            still_holds format format_facts
check "options, their types and defaults"        still_holds option option_facts_as_released
check "make targets"                             still_holds target target_facts
check "configure's options"                      still_holds configure configure_facts

mkdir "$work/files"
tar -xf "$recorded/files.tar.xz" -C "$work/files"
check "raw files in the default layouts" files_open '\.raw'
check "NUT files"                        files_open '\.nut'
check "AVI files"                        files_open '\.avi'
check "Matroska files"                   files_open '\.mkv'
check "dumps"                            files_open '\.dump'
check "dumps with headers"               files_open '\.hdr'
finish
