# shellcheck shell=sh
# What a checkout offers, a fact a line. 'record' asks a release, and check-release
# asks this checkout. They set $project, its $build, and a $work folder.

: "${root:?}" "${project:?}" "${build:?}" "${work:?}"
recorded=$root/tests/release/recorded
export LC_ALL=C

# enum_facts SERIES
enum_facts() {
    sources=$project/build/ffmpeg-$1
    for side in upstream tree; do
        sed -n 's/^ *\(AV_PIX_FMT_[A-Z0-9_]*\),.*/\1/p' "$sources/$side/libavutil/pixfmt.h" | sort >"$work/$side.names"
    done
    {
        printf '#include <stdio.h>\n#include "libavutil/pixdesc.h"\nint main(void) {\n'
        { comm -13 "$work/upstream.names" "$work/tree.names"; echo AV_PIX_FMT_FLAG_TILED; } |
            sed 's/.*/printf("& %d\\n", (int)&);/'
        echo '}'
    } >"$work/enum.c"
    cc -I"$sources/tree" -I"$build" -o "$work/enum" "$work/enum.c"
    "$work/enum"
}

symbol_facts() {
    nm -g --defined-only "$build"/lib*/lib*.a 2>/dev/null | sed -n 's/.* \([A-Z] av_pixtile_.*\)/\1/p'
}

# Each option's name, type and default.
option_facts() {
    for component in demuxer=rawdump muxer=rawdump filter=pixtile filter=pixuntile; do
        "$build/ffmpeg" -hide_banner -h $component |
            sed -n "s/^ *-\{0,1\}\([a-z0-9_]*\) *\(<[a-z0-9_]*>\)/$component \1 \2/p" |
            sed 's/\(<[a-z0-9_]*>\).*\( (default [^(]*)\)$/\1\2/; t
                 s/\(<[a-z0-9_]*>\).*/\1/'
    done
}

our_formats() {
    sed -n '/_FLAG_/d; s/^AV_PIX_FMT_\([^ ]*\).*/\1/p' "$recorded/enum-7.1" | tr '[:upper:]' '[:lower:]'
}

format_facts() {
    our_formats >"$work/formats"
    "$build/ffmpeg" -hide_banner -pix_fmts | grep -wFf "$work/formats" | tr -s ' '
}

# The targets that have a recipe or a prerequisite, and FATE's.
target_facts() {
    { make -C "$project" -pq help || :; } |
        awk '/^[a-z][-a-z0-9]*:/ { target = $1; if (NF > 1) print target } /^\t/ && target { print target } !NF { target = "" }' |
        tr -d : | sort -u
    make -s -C "$build" fate-pixtile-list
}

configure_facts() {
    "$project/configure" --help | grep -o -e '^  --[a-z-]*' -e 'PIXTILE_[A-Z_]*' | tr -d ' '
}

# build_client FOLDER: with the libavutil/pixtile.h in that folder
build_client() {
    export link_dir="$build"
    # shellcheck disable=SC2046 # lists of words
    $(configured CC) -Wall -Werror -iquote "$1" -iquote "$build/src/libavutil" -I"$build" -I"$build/src" -o "$work/client" \
        "$root/tests/release/client.c" "$build/libavutil/libavutil.a" $(configured LDFLAGS) $(configured EXTRALIBS-avutil)
}

client_facts() {
    build_client "$recorded"
    # shellcheck disable=SC2046 # a list of names
    "$work/client" $(our_formats) nv12 nv21 yuv420p yuv422p p010le yuv420p10le
}

# picture_sum FILE FILTERS INPUT-OPTIONS...
# The checksum of all frames, which must come in the format that the filters name.
picture_sum() {
    picture_file=$1 picture_filters=$2
    shift 2
    "$build/ffmpeg" -nostdin -v warning -noauto_conversion_filters "$@" -i "$picture_file" \
        -vf "$picture_filters" -fps_mode passthrough -f rawvideo - | cksum | tr ' ' /
}
