# shellcheck shell=bash
# Shared by the install tests, which take a finished build folder and work in a scratch one.
set -euo pipefail

source_dir=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck disable=SC2034
build_dir=$(cd "${1:-$source_dir/build}" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

fail() {
    echo "FAILED: $*" >&2
    exit 1
}

quietly() {
    "$@" >"$scratch/log" 2>&1 || {
        cat "$scratch/log" >&2
        fail "$*"
    }
}

# Runs a build of examples/embed, which must lock, and give the same frame as the builds before it.
check_embed() {
    "$@" >frame.ppm 2>report
    [[ $(<report) == 'locked, 60 Hz, ntsc' ]] || fail "$* says: $(<report)"
    (($(wc -c <frame.ppm) > 720 * 480 * 3)) || fail "$* wrote no frame"
    [[ ! -e first.ppm ]] || cmp first.ppm frame.ppm
    mv frame.ppm first.ppm
}
