#!/usr/bin/env bash
# Builds the core in other ways, and checks that each gives the bits of the usual build.
#
#   cross_check.sh [--short] BUILD [FORM...]
#
# BUILD holds core-hashes, and the default is every form. --short runs 8 ms of each scenario.
# aarch64 needs gcc-aarch64-linux-gnu, libc6-dev-arm64-cross and qemu-user; avx512, libsimde-dev.
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
length=()
if [ "${1:-}" = --short ]; then
    length=(--short)
    shift
fi
build=$(cd "${1:?usage: cross_check.sh [--short] BUILD [FORM...]}" && pwd)
shift
forms=("$@")
[ $# -gt 0 ] || forms=(aarch64 clang-O3 clang-O0 gcc-O0 avx512)

# compare FORM CPU [OPTION OF CMAKE...], with the emulator, if any, in $runner
compare() {
    local folder=$build/portability/$1
    cmake -S "$here/core" -B "$folder" -G Ninja -DCMAKE_BUILD_TYPE=Release "${@:3}" >/dev/null
    cmake --build "$folder" >"$folder/build.log" || { grep -v "^\[" "$folder/build.log"; exit 1; }
    "${runner[@]}" "$folder/core-hashes" "${length[@]}" ${2:+"$2"} >"$folder/hashes"
    diff "$build/portability/hashes" "$folder/hashes"
    echo "$1: the same bits in $(wc -l <"$folder/hashes") scenarios"
}

mkdir -p "$build/portability"
"$build/core-hashes" "${length[@]}" >"$build/portability/hashes"
for form in "${forms[@]}"; do
    runner=(env)
    case $form in
    aarch64)
        runner=(qemu-aarch64 -L /usr/aarch64-linux-gnu)
        compare "$form" neon -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR=aarch64 \
            -DCMAKE_C_COMPILER=aarch64-linux-gnu-gcc -DJUNGLE_STRICT=ON
        ;;
    clang-O[0-3] | gcc-O[0-3])
        compare "$form" "" -DCMAKE_C_COMPILER="${form%-*}" -DCMAKE_C_FLAGS_RELEASE="-${form#*-}" \
            -DJUNGLE_STRICT=ON
        ;;
    avx512)
        # Under the sanitizer, since 16 lanes run furthest past the end of an array.
        compare "$form" avx512 -DEMULATE_AVX512=ON -DJUNGLE_SANITIZE=address \
            -DCMAKE_C_FLAGS_RELEASE=-O1
        ;;
    *)
        echo "cross_check.sh: $form is no form; use aarch64, avx512, clang-ON or gcc-ON" >&2
        exit 2
        ;;
    esac
done
