#!/usr/bin/env bash
# The slower ways of getting jungle: the .deb, a build without SDL, and FetchContent.
# The last two use what is committed.
# shellcheck source=tests/install/common.sh
source "$(dirname "$0")/common.sh"
jobs=$(nproc)

echo 'the .deb'
quietly cpack --config "$build_dir/CPackConfig.cmake" -B "$scratch"
depends=$(dpkg-deb --field jungle_*.deb Depends)
echo "$depends"
dpkg-deb --extract jungle_*.deb root
for library in $(readelf -d root/usr/bin/jungle | sed -n 's/.*NEEDED.*\[\(.*\)\]/\1/p'); do
    package=$(dpkg-query --search "*/$(uname -m)-*/$library" | sed -n '1s/:.*//p')
    [[ $depends == *"$package"* ]] || fail "the .deb does not depend on $package, for $library"
done
root/usr/bin/jungle gen bars --frames 1 -o bars.wav
root/usr/bin/jungle decode bars.wav --hashes packaged
[[ $depends == *fonts-dejavu-core* ]] || fail 'the .deb does not depend on the fonts of the window'
SDL_VIDEODRIVER=dummy SDL_AUDIODRIVER=dummy timeout 60 root/usr/bin/jungle bars.wav --frames 1

echo 'without SDL, from a clone that is then removed'
quietly git clone "file://$source_dir" clone
quietly cmake -S clone -B clone/build -DJUNGLE_VIEWER=OFF -DJUNGLE_TESTS=OFF
quietly cmake --build clone/build --parallel "$jobs"
quietly cmake --install clone/build --prefix "$scratch/server"
rm -rf clone
[[ $(readelf -d server/bin/jungle) != *SDL* ]] || fail 'it links SDL'
server/bin/jungle decode bars.wav --hashes - | cmp - packaged

echo 'FetchContent'
quietly cmake -S "$source_dir/examples/embed" -B fetched -DJUNGLE_GIT="file://$source_dir"
quietly cmake --build fetched --parallel "$jobs"
check_embed fetched/embed
check_embed fetched/embed_static
