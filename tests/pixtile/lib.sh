# shellcheck shell=sh disable=SC2154,SC2030,SC2031 # fate-run.sh and scenario set the variables
# Sourced by FATE's fate-run.sh for tests that take more than one command.

# scenario FILE FUNCTION [ARGUMENTS...]
# The function stops at its first error. It has the folder $tmp, kept if it fails.
scenario() (
    set -e
    tmp=$outdir/$test.tmp
    rm -rf "$tmp"
    mkdir "$tmp"
    # shellcheck source=/dev/null
    . "$base/pixtile/$1.sh"
    shift
    "$@"
    rm -rf "$tmp"
)

fail() {
    echo "$*" >&2
    exit 1
}

ff() {
    run "ffmpeg$PROGSUF$EXECSUF" -nostdin -nostats -hide_banner -y -cpuflags "$cpuflags" "$@"
}

# Not with -bitexact, under which FFmpeg 9.0 drops the byte order from a format's name.
probe() {
    run "ffprobe$PROGSUF$EXECSUF" -hide_banner "$@"
}

# generate FRAMES FORMAT SIZE FILE...: noise, written by the per-sample reference.
generate() {
    run "tests/api/api-pixtile-generate-test$EXECSUF" "$@"
}

# same FILE FILE
same() {
    [ -s "$1" ] || fail "$1 is empty"
    cmp "$1" "$2" >&2
}

# says PATTERN COMMAND...: succeeds, with a message.
says() {
    pattern=$1
    shift
    "$@" 2>"$tmp/said" || fail "failed: $*: $(cat "$tmp/said")"
    grep -q -e "$pattern" "$tmp/said" || fail "no '$pattern' in: $(cat "$tmp/said")"
}

# refuses PATTERN COMMAND...: fails, with a message.
refuses() {
    pattern=$1
    shift
    if "$@" 2>"$tmp/said"; then fail "succeeded: $*"; fi
    grep -q -e "$pattern" "$tmp/said" || fail "no '$pattern' in: $(cat "$tmp/said")"
}
