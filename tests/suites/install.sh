#!/bin/sh
# Each way to install, tried outside the checkout, and the ABI against stock FFmpeg.
set -eu
root=$(cd "$(dirname "$0")/../.." && pwd)
. "$root/tests/suite-lib.sh"
select_base "${PIXTILE_BASE:-}"
"$root/ffbuild/need-packages" git=git pkg-config=pkg-config
"$root/ffbuild/unpack-source" "$base"
outside=$(mktemp -d)
trap 'rm -rf "$outside"' EXIT
cd "$outside"

# Just enough for the main job, and quick to compile.
small="--disable-everything --disable-autodetect --disable-doc --disable-network --disable-debug --optflags=-O1
    --disable-avdevice --disable-swresample --disable-ffprobe --enable-protocol=file,pipe,fd --enable-filter=scale
    --enable-demuxer=rawvideo,matroska --enable-muxer=rawvideo,matroska,framecrc
    --enable-decoder=rawvideo,ffv1 --enable-encoder=rawvideo,ffv1"
cc=gcc
! have ccache || cc="ccache gcc"

# build_here CONFIGURE-OPTIONS...
build_here() {
    # shellcheck disable=SC2086 # a list of options
    CCACHE_DISABLE=1 ./configure --cc="$cc" $small "$@"
    "$root/ffbuild/logged-make" "Building in ${PWD##*/}" "$work/make.log" || die "$(tail -n 40 "$work/make.log")"
}

# example_works PREFIX [PKG-CONFIG OPTIONS...]
example_works() {
    prefix=$1
    shift
    flags=$(PKG_CONFIG_LIBDIR=$prefix/lib/pkgconfig pkg-config "$@" --cflags --libs libavutil)
    # Each installed header of ours stands alone, and each example builds.
    overlay_files | while read -r path _; do
        name=${path##*/}
        # shellcheck disable=SC2086 # a list of flags
        case $path in
            lib*.h)           [ ! -f "$prefix/include/$path" ] || echo "#include <$path>" | gcc -Wall -Werror -fsyntax-only -xc - $flags ;;
            doc/examples/*.c) gcc -Wall -Werror -o "${name%.c}" "$prefix/share/ffmpeg/examples/$name" $flags ;;
        esac
    done
    numbered_tiles 1 2 3 4 >luma
    numbered_tiles 5 5 >chroma
    ./untile_buffers TM12 128x64 0 luma chroma | shows_numbered_tiles
    fails_with 'Invalid argument' ./untile_buffers TM12 128x64 0 chroma chroma
}

# This is also the build that shows ffmpeg to work without assembly.
from_clone() {
    git clone -q "file://$root" "my clone"
    cd "my clone"
    build_here --base="$base" --ffmpeg-src="$upstream" --prefix="$outside/prefix" --disable-asm --enable-filter=pixuntile
    main_job ./ffmpeg
    ./ffmpeg -version | grep 'version .*pixtile'
    # FATE finds its programs despite the space.
    make -s fate-md5
    make -s install DESTDIR="$outside/staged"
    [ ! -e "$outside/prefix" ]
    mv "$outside/staged$outside/prefix" "$outside/prefix"
    rm -rf "$outside/my clone"
    main_job "$outside/prefix/bin/ffmpeg"
}

from_tarball() {
    mkdir dist
    tar -xf "$("$root/ffbuild/make-dist" "$base")" -C dist --strip-components=1
    [ -z "$(find dist -type l)" ]
    # Every source of ours must belong to a topic.
    overlay_files | while read -r path ours; do
        case $path in lib* | fftools/* | doc/* | tests/api/* | tests/fate/*) cmp "$root/$ours" "dist/$path" ;; esac
    done
    cp -R dist built
    cd built
    build_here --enable-filter=pixuntile --enable-shared --disable-static --prefix="$outside/shared"
    make -s install
    main_job env LD_LIBRARY_PATH="$outside/shared/lib" "$outside/shared/bin/ffmpeg"
    LD_LIBRARY_PATH=$outside/shared/lib ./ffmpeg -version | grep 'version .*pixtile'
}

# It gives the tarball's sources, so it needs no build of its own.
from_series() {
    cp -R "$upstream" series
    cd series
    export GIT_CONFIG_GLOBAL=/dev/null GIT_AUTHOR_NAME=test GIT_AUTHOR_EMAIL=test@localhost
    export GIT_COMMITTER_NAME=test GIT_COMMITTER_EMAIL=test@localhost
    git init -q
    git add -Af
    git commit -q -m release
    git am -q "$("$root/ffbuild/export-patches" "$base")"/*.patch
    diff -r -x .git -x VERSION -x '*.md' -x images . ../dist
    # fate-source looks at tracked files only, so this is where it sees ours.
    tests/fate/source-check.sh tests | diff tests/ref/fate/source -
}

# Into a root of its own, beside a stand-in for the distribution's package.
from_package() {
    [ "$base" != "$default_base" ] || export PIXTILE_DEB_BUILD=shared
    # shellcheck disable=SC2046,SC2086 # lists of options
    deb=$("$root/ffbuild/make-deb" "$base" $quick_options $(shared_options))
    dpkg-deb -f "$deb" Depends | grep 'libc6.*libsdl2'
    mkdir -p system/usr/bin system/var/lib/dpkg
    echo stock >system/usr/bin/ffmpeg
    set -- dpkg --root="$outside/system" --log=/dev/null --force-not-root --force-depends --force-bad-path
    "$@" -i "$deb"
    private=$outside/system/opt/ffmpeg-pixtile

    for program in ffmpeg ffprobe ffplay; do
        [ "$(readlink "system/usr/bin/$program-pixtile")" = "/opt/ffmpeg-pixtile/bin/$program" ]
        readelf -d "$private/bin/$program" | grep 'PATH.*/opt/ffmpeg-pixtile/lib'
        zcat "system/usr/share/man/man1/$program-pixtile.1.gz" | grep -c "$program"
    done
    zcat system/usr/share/man/man1/ffmpeg-pixtile-all.1.gz | grep -c '^\.SS "*\(pixtile\|pixuntile\|rawdump\)' | grep -x 4
    export LD_LIBRARY_PATH="$private/lib" PKG_CONFIG_SYSROOT_DIR="$outside/system"
    main_job "$private/bin/ffmpeg"
    "$private/bin/ffplay" -hide_banner -demuxers | grep rawdump
    example_works "$private"

    "$@" --purge ffmpeg-pixtile
    [ "$(cd system && find . -path ./var -prune -o ! -type d -print)" = ./usr/bin/ffmpeg ]
    [ "$(cat system/usr/bin/ffmpeg)" = stock ]
    rm "$deb"
}

build_stock() {
    cp -R "$upstream" plain
    cd plain
    build_here --enable-shared --disable-static --disable-x86asm --prefix="$outside/stock"
    make -s install
}

symbols() {
    for library in "$1"/lib/*.so; do
        readelf -d "$library" | sed -n 's/.*SONAME.*\[\(.*\)\]/\1/p'
        nm -D --defined-only "$library" | cut -d' ' -f2-
    done | sort
}

symbols_only_grew() {
    symbols stock >stock.symbols
    symbols shared | diff stock.symbols - >symbols.diff || :
    grep '^> T av_pixtile_convert@' symbols.diff
    [ "$(grep -c '^<' symbols.diff)" = 0 ] || die "$(grep '^<' symbols.diff)"
}

# No struct or enum can have changed if the headers only gained macros, and
# pixel formats at the end.
headers_only_grew() {
    for side in stock shared; do
        (cd stock/include && find . -name '*.h' ! -name ffversion.h | sort) | (cd "$side/include" && xargs cat) |
            gcc -w -fpreprocessed -dD -E -P - >"$side.h"
    done
    diff stock.h shared.h >headers.diff || :
    [ "$(grep '^[<>]' headers.diff | grep -vc '^> *\(AV_PIX_FMT_[A-Z0-9_]*,\|#define AV_PIX_FMT_FLAG_TILED .*\)$')" = 0 ] ||
        die "$(cat headers.diff)"
    for side in stock shared; do
        sed -n '/^enum AVPixelFormat {/,/AV_PIX_FMT_NB/p' "$side.h" | sed '$d' >"$side.formats"
    done
    [ -s stock.formats ]
    head -n "$(wc -l <stock.formats)" shared.formats | cmp - stock.formats
}

stock_program_runs() {
    seq 100000 | head -c $((352 * 288 * 3)) >picture
    for side in stock shared; do
        LD_LIBRARY_PATH=$outside/$side/lib stock/bin/ffmpeg -v warning -f rawvideo -pixel_format nv12 -video_size 352x288 \
            -i picture -vf scale=100:60:flags=bicubic+accurate_rnd+bitexact -pix_fmt yuv444p -c:v ffv1 -f framecrc - >"$side.crc" 2>"$side.log"
    done
    grep -c '^0,' stock.crc | grep -x 2
    cmp stock.crc shared.crc
    LD_LIBRARY_PATH=$outside/shared/lib stock/bin/ffmpeg -v error -pix_fmts | grep nv12mt
}

check "a clone builds and installs"            from_clone
check "the examples on static libraries"       example_works "$outside/prefix" --static
check "the tarball builds, shared"             from_tarball
check "the series applies, as the tarball"     from_series
if have dpkg-deb; then
    check "the package installs and goes away" from_package
else
    skip "the Debian package" "this system has no dpkg"
fi
check "stock FFmpeg builds"                    build_stock
check "the exported symbols only grew"         symbols_only_grew
check "the installed headers only grew"        headers_only_grew
check "a stock program runs on our libraries"  stock_program_runs
finish
