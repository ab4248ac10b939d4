#!/usr/bin/env bash
# tests/fuzz/run.sh SECONDS [NAME...]: fuzzes each target, or those named, under ASan and UBSan.
# It needs clang. What is found is left in build-fuzz/found/; once it is mended, move it to
# tests/fuzz/inputs/NAME/, where it becomes a test.
set -euo pipefail
cd "$(dirname "$0")/../.."

seconds=${1:?give the seconds to spend on each target}
shift
names=("$@")
if ((${#names[@]} == 0)); then
    mapfile -t names < <(ls tests/fuzz/inputs)
fi

cmake -S . -B build-fuzz -G Ninja -DCMAKE_C_COMPILER=clang -DJUNGLE_FUZZ=ON -DJUNGLE_VIEWER=OFF \
    -DJUNGLE_SANITIZE=address,undefined,float-cast-overflow -DCMAKE_C_FLAGS_RELEASE=-O1 \
    -DCMAKE_C_FLAGS="-fsanitize=fuzzer-no-link" >/dev/null
cmake --build build-fuzz --target fuzzers >/dev/null

status=0
for name in "${names[@]}"; do
    mkdir -p "build-fuzz/corpus/$name" build-fuzz/found
    if "build-fuzz/tests/${name}_fuzz" "build-fuzz/corpus/$name" "tests/fuzz/inputs/$name" \
        -max_total_time="$seconds" -timeout=10 -max_len=4096 \
        -artifact_prefix="build-fuzz/found/$name-" </dev/null 2>"build-fuzz/$name.log"; then
        echo "$name: $(tail -n 1 "build-fuzz/$name.log")"
    else
        echo "$name: FAILED; see build-fuzz/$name.log"
        status=1
    fi
done
exit "$status"
