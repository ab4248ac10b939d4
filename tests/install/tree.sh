#!/usr/bin/env bash
# Installs a build, moves the tree, and uses it as its users would.
# shellcheck source=tests/install/common.sh
source "$(dirname "$0")/common.sh"

quietly cmake --install "$build_dir" --prefix "$scratch/staged"
mv staged prefix
prefix=$scratch/prefix
lib=$(dirname "$(find "$prefix" -name libjungle.a)")
examples=$prefix/share/doc/jungle/examples

echo 'the program and a script'
"$prefix/bin/jungle" run "$examples/raster_split.lua"

echo 'both libraries export what the headers declare, and nothing else'
cat "$prefix"/include/jungle/*.h | tr '\n' ' ' | grep -oE 'JUNGLE_API [^(;#]*jungle_[a-z0-9_]+\(' |
    grep -oE 'jungle_[a-z0-9_]+\($' | tr -d '(' | sort >declared
nm -D --defined-only "$lib/libjungle.so" | awk '{print $3}' | sort | diff declared -
nm -g --defined-only "$lib/libjungle.a" | awk 'NF == 3 {print $3}' | sort | diff declared -
readelf -d "$lib/libjungle.so" | grep -E 'SONAME.*libjungle\.so\.[0-9]+\]'

echo 'each header stands alone, in C and in C++'
for header in "$prefix"/include/jungle/*.h; do
    strict=(-Wall -Wextra -pedantic -Werror -fsyntax-only -I"$prefix/include")
    "${CC:-cc}" -std=c11 "${strict[@]}" "$header"
    ! command -v c++ >/dev/null || c++ -x c++ "${strict[@]}" "$header"
done

echo 'find_package'
quietly cmake -S "$examples/embed" -B found -DCMAKE_PREFIX_PATH="$prefix"
quietly cmake --build found
check_embed found/embed
check_embed found/embed_static

echo 'pkg-config'
read -ra flags < <(PKG_CONFIG_PATH=$lib/pkgconfig pkg-config --cflags --libs jungle)
"${CC:-cc}" "$examples/embed/embed.c" "${flags[@]}" -lm -o embed
check_embed env LD_LIBRARY_PATH="$lib" ./embed
rm "$lib"/libjungle.so*
read -ra flags < <(PKG_CONFIG_PATH=$lib/pkgconfig pkg-config --static --cflags --libs jungle)
"${CC:-cc}" "$examples/embed/embed.c" "${flags[@]}" -o embed
check_embed ./embed

echo 'the man page has every option of decode'
sed 's/\\&//g; s/\\-/-/g' "$prefix/share/man/man1/jungle.1" >page
options=$("$prefix/bin/jungle" decode --help | grep -oE '^ +(-., )?--[a-z0-9-]+' | grep -oE -- '--.*')
for option in $options; do
    [[ $option == --help ]] || grep -qF -- "$option\\fR" page || fail "the man page lacks $option"
done

echo 'completion'
# shellcheck source=/dev/null
source "$prefix/share/bash-completion/completions/jungle"
completes() {
    local expected=$1
    shift
    COMP_WORDS=(jungle "$@")
    COMP_CWORD=$#
    _jungle jungle "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}" || true
    [[ ${COMPREPLY[*]} == "$expected" ]] || fail "'$*' completes to '${COMPREPLY[*]}'"
}
completes decode dec
completes --picture decode --pic
completes tube decode --picture t
completes contrast= x.u8 --chip tb1262f --set contr
completes '' decode x.u
