#!/bin/sh
# Estimates what the ARM kernels cost, without ARM hardware. QEMU lists the
# instructions that a kernel executes on one strip, and llvm-mca schedules that
# list on its model of a core, where every access hits the first-level cache.
set -eu
root=$(cd "$(dirname "$0")/../.." && pwd)
. "$root/ffbuild/lib.sh"
. "$root/tests/variants.sh"
here=$root/tools/pixtile-bench
work=$root/build/bench/estimates
mkdir -p "$work"
"$root/ffbuild/need-packages" qemu-user llvm=llvm-mca

# trace KERNEL DIRECTION OP IMPLEMENTATION: writes the executed instructions to trace.s
trace() {
    "$qemu" "$stepping" -d exec,nochain -D "$work/log" "$work/trace" "$@"
    awk 'NR == FNR {
             if (sub(/^ */, "") && sub(/:/, "") && $1 ~ /^[0-9a-f]+$/) { at = $1; $1 = ""; code[at] = $0 }
             next
         }
         $NF == "marker" { markers += last != "marker" }
         { last = $NF }
         markers == 1 && $NF != "marker" && $NF != "main" {
             split($4, field, "/"); sub(/^0*/, "", field[2]); print code[field[2]]
         }' "$work/listing" "$work/log" |
    # Addresses mean nothing to the model, it charges 100 cycles for a call, and
    # it knows no IT blocks, so Thumb code is read as ARM code.
    sed 's/ *\(\/\/\|@\).*//; s/0x[0-9a-f]* <.*>/./; s/^ blx\{0,1\} \./ b ./; /^ it[te]* /d; s/^\( [a-z]*\)\.[wn] /\1 /' >"$work/trace.s"
}

# The ARMv7 models cannot schedule a load or store of a list of registers, so
# each register gets an instruction of its own. They lack vswp; vtrn is its nearest kin.
schedulable() {
    awk '$1 ~ /^v?(push|pop|ldm|stm)/ {
             op = ($1 ~ /^v/ ? "v" : "") ($1 ~ /pop|ldm/ ? "ldr" : "str")
             sub(/.*{/, ""); gsub(/[},]/, "")
             for (i = 1; i <= NF; i++) print op, $i == "pc" ? "lr" : $i, ", [sp]"
             next
         }
         { sub(/vswp/, "vtrn.32"); print }' "$work/trace.s"
}

# cell BYTES-IN-THE-STRIP TRACE-ARGUMENTS...
cell() {
    bytes=$1
    shift
    trace "$@"
    case $name in w* | copy) frame=3110400 ;; *) frame=6220800 ;; esac
    awk -v frame=$frame -v bytes="$bytes" 'END { printf " %.2f |", NR * frame / bytes / 1e6 }' "$work/trace.s"
    for core in $cores; do
        schedulable | llvm-mca -mtriple="$triple" -mcpu="$core" -mattr=+neon -iterations=1 -all-views=0 -summary-view 2>"$work/mca.log" |
            awk -v bytes="$bytes" '/^Total Cycles/ { printf " %.1f |", $3 * 64 / bytes; found = 1 } END { exit !found }' ||
            die "$(head "$work/mca.log")"
        # It goes on without the instructions that it cannot read.
        if grep -m 3 -A 1 error "$work/mca.log" >&2; then exit 1; fi
    done
}

# table VARIANT QEMU TRIPLE CORES [COMPILER-FLAG]
table() {
    qemu=$2 triple=$3 cores=$4 stepping=-singlestep
    if "$qemu" -h | grep -q one-insn-per-tb; then stepping=-one-insn-per-tb; fi
    variant "$1" all
    # The C kernels again, optimized as FFmpeg does by default.
    link_program "$root/build/$1" "$work/trace" -static -O3 -fno-tree-vectorize -fomit-frame-pointer ${5:+"$5"} \
        "$root/build/$1/src/libavutil/pixtile_dsp.c" "$here/trace.c" "$here/neon_copy.S"
    llvm-objdump -d --no-show-raw-insn --mcpu="${cores%% *}" --mattr=+neon "$work/trace" >"$work/listing"

    columns=$(for core in $cores; do printf ' %s |' "${core#cortex-}" | tr a A; done)
    printf '\n| %s | NEON: instr. |%s C: instr. |%s\n|---|' "$1" "$columns" "$columns"
    for _ in neon c $cores $cores; do printf -- '--:|'; done
    printf '\n| plain copy loop |'
    name=copy cell 7680 0 untile copy copy
    echo
    "$qemu" "$work/trace" | while read -r index name size ops; do
        for direction in untile tile; do
            for op in $ops; do
                printf '| %s %s %s |' "$name" $direction "$op"
                cell "$size" "$index" $direction "$op" neon
                cell "$size" "$index" $direction "$op" c
                echo
            done
        done
    done
}

echo "Estimates: millions of instructions for a 1080p frame, and llvm-mca's cycles for 64 linear bytes."
table aarch64 qemu-aarch64 aarch64-linux-gnu "cortex-a53 cortex-a72"
table armhf   qemu-arm     armv7a-linux-gnueabihf cortex-a9 -marm
