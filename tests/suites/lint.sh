#!/bin/sh
# The linters on our code, and the compilers with warnings as errors.
set -eu
root=$(cd "$(dirname "$0")/../.." && pwd)
. "$root/tests/suite-lib.sh"

"$root/ffbuild/need-packages" shellcheck=shellcheck clang-tidy=clang-tidy clang=clang pkg-config=pkg-config \
    libyuv-dev libv4l-dev libigdgmm-dev libgstreamer-plugins-base1.0-dev
cd "$root"

ours() {
    find . \( -name build -o -name .git \) -prune -o -type f "$@" -print | sed 's|^\./||' | sort
}

scripts() {
    { ours -name '*.sh'; ours -perm -u+x; } | sort -u |
        xargs shellcheck --external-sources --source-path="$root"
}

# The flags that FFmpeg's Makefile would use in the current folder.
flags() {
    printf 'print: ; @echo %s\n' "$1" | make -s V=1 -f GNUmakefile -f - print
}

# on_all_cores FUNCTION FILE...: each call has a $scratch file to itself.
on_all_cores() {
    function=$1 cores=$(cpu_count) workers=''
    shift
    for core in $(seq "$cores"); do
        scratch=$work/scratch-$core
        (
            number=0 status=0
            for file; do
                number=$((number + 1))
                [ $((number % cores + 1)) != "$core" ] || "$function" "$file" || status=1
            done
            exit $status
        ) &
        workers="$workers $!"
    done
    all_pass=true
    for worker in $workers; do
        wait "$worker" || all_pass=false
    done
    $all_pass
}

c_file() {
    set -- "${1#base/*/}"
    case $1 in
        lib* | tests/checkasm/*) extra="-DHAVE_AV_CONFIG_H -Isrc/${1%%/*}" ;;
        tests/fuzz/*)            extra=-DHAVE_AV_CONFIG_H ;;
        *)                       extra=$peers ;;
    esac
    # shellcheck disable=SC2086 # lists of flags
    $cc $cppflags $cflags $extra -O2 -Werror -c -o "$scratch.o" "src/$1" || return
    # shellcheck disable=SC2086
    [ -z "$target" ] || clang-tidy --quiet --config-file="$root/.clang-tidy" "src/$1" -- \
        --target="$target" -std=c17 $cppflags $includes $extra >"$scratch.log" 2>&1 ||
        { grep -i error "$scratch.log"; return 1; }
}

# c_files FOLDER CLANG-TARGET FILE...
c_files() {
    cd "$1"
    target=$2
    shift 2
    # shellcheck disable=SC2016
    cc=$(flags '$(CC)') cppflags=$(flags '$(CPPFLAGS)') cflags=$(flags '$(CFLAGS)') includes=$(flags '$(filter -I%,$(CFLAGS))')
    peers="-DWITH_LIBYUV -DWITH_GSTREAMER -DWITH_GMMLIB $(pkg-config --cflags gstreamer-video-1.0 | sed 's/-I/-isystem /g')"
    on_all_cores c_file "$@"
}

assembly_file() {
    $assemble -o "$scratch.o" "src/$1"
}

# assembly FOLDER COMMAND FILE...
assembly() {
    cd "$1"
    assemble=$(flags "$2")
    shift 2
    on_all_cores assembly_file "$@"
}

# A rebase stays cheap while the patches mostly add.
removes_few_lines() {
    removed=$(cat patches/*.patch "patches/$1"/*.patch | grep -v '^--- a/' | grep -c '^-')
    [ "$removed" -lt 300 ] || die "$removed upstream lines are removed"
}

headers="libavutil/ffversion.h"
check shellcheck scripts

# shellcheck disable=SC2016,SC2046 # make's own expansion; lists of files
{
    device_build 7.1 $headers
    for folder in lib fftools tests tools doc; do
        check "C in $folder*" c_files "$build" "$(gcc -dumpmachine)" \
            $(ours -name '*.c' -path "./$folder*" ! -path '*/arm/*' ! -path '*/aarch64/*')
    done
    if [ "$(uname -m)" = x86_64 ]; then
        check "x86 assembly" assembly "$build" '$(X86ASM) $(X86ASMFLAGS) -Isrc/libavutil/x86/ -w+error' \
            $(ours -name '*.asm' ! -name '*_strip.asm')
    else
        skip "x86 assembly" "this is no x86-64 machine"
    fi

    for entry in aarch64:aarch64:aarch64-linux-gnu armhf:arm:arm-linux-gnueabihf; do
        name=${entry%%:*} triple=${entry##*:} folder=${entry#*:}
        folder=libavutil/${folder%:*}
        variant "$name" $headers
        check "C in $folder" c_files "build/$name" "$triple" "$folder"/*.c
        check "assembly in $folder" assembly "build/$name" '$(AS) $(CPPFLAGS) $(ASFLAGS) -Werror -Wa,--fatal-warnings -c' "$folder"/*_neon.S
    done

    if base_is_available 9.0; then
        variant device-9.0 $headers
        check "C in base/9.0" c_files build/device-9.0 "$(gcc -dumpmachine)" $(ours -name '*.c' -path './base/9.0/*')
        check "shared C on 9.0" c_files build/device-9.0 '' $(ours -name '*.c' -path './lib*' ! -path '*/arm/*' ! -path '*/aarch64/*')
    fi
}

for series in $(all_bases); do
    check "the patches to $series remove fewer than 300 lines" removes_few_lines "$series"
done
finish
