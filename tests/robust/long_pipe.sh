#!/usr/bin/env bash
# tests/robust/long_pipe.sh [JUNGLE]: decodes one minute and then ten of PAL from a pipe, and prints
# the memory and CPU time of each. It is a benchmark, not a test, and needs GNU time.
set -euo pipefail

jungle=${1:-build/jungle}
clip=$(mktemp)
trap 'rm -f "$clip"' EXIT
# Four frames hold the whole PAL sequence, so they join without a step.
"$jungle" gen card --rate 17734475 --format u8 --frames 4 -o - >"$clip"

for minutes in 1 10; do
    for ((frames = 0; frames < minutes * 1500; frames += 4)); do
        cat "$clip"
    done | command time -f "$minutes min: %M KiB, %U s user, %S s system" \
        "$jungle" decode - --hashes - | tail -n 1
done
