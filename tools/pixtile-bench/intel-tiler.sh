# shellcheck shell=sh
# Intel's own tiler, a peer of the benchmark and of check-peers. libigdgmm-dev installs it as source.

INTEL_TILER=/usr/include/igdgmm/GmmLib/Utility/CpuSwizzleBlt/CpuSwizzleBlt.c

# build_intel_tiler OBJECT
build_intel_tiler() {
    gcc -O2 -w -DNDEBUG -msse4.1 -include limits.h -include string.h -c -o "$1" "$INTEL_TILER"
}
