#!/usr/bin/env bash
# The manual's links lead somewhere, the README lists every page, and its scores are the pages'.
set -euo pipefail
cd "$(dirname "$0")/../.."
export LC_ALL=C

status=0
fail() {
    echo "$*"
    status=1
}

anchors_of() {
    sed -n 's/^#\+ //p' "$1" | tr 'A-Z ' 'a-z-' | tr -cd 'a-z0-9_\n-'
}

for page in README.md docs/*.md docs/chips/*.md; do
    while read -r link; do
        file=${link%%#*}
        target=$(dirname "$page")/${file:-$(basename "$page")}
        if [[ ! -e $target ]]; then
            fail "$page: there is no $file"
        elif [[ $link == *'#'* ]] && ! grep -qxF -- "${link#*#}" <(anchors_of "$target"); then
            fail "$page: there is no heading for $link"
        fi
    done < <(grep -oE '\]\([^):]+\)' "$page" | sed 's/^](//; s/)$//')
    [[ $page == README.md ]] || grep -qF "($page)" README.md || fail "README.md does not list $page"
done

for page in docs/chips/*.md; do
    read -r passed failed conflicts < <(
        sed -En 's/.*: ([0-9]+) pass, ([0-9]+) fail, ([0-9]+) conflict.*/\1 \2 \3/p' "$page")
    rows=$((passed + failed + conflicts))
    ((rows == 0)) || grep -q "($page).*| $passed of ${rows}[; ]" README.md ||
        fail "README.md should say $passed of $rows for $page"
done
exit "$status"
