#!/bin/sh
# Opens a report in headless Chromium, wide and narrow, and checks its pictures and links. Then
# checks the links of the Markdown pages.
# Usage: browser.sh BUILD
set -eu

stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
"$1/nearlab" bench quick --arith double,adaptive -n 100,200 --repeats 3 -o "$stage/run" >/dev/null

# The page itself has no script, so a copy gets one that writes what it finds into the title.
cat "$stage/run/report.html" - >"$stage/probe.html" <<'END'
<script>
addEventListener("load", () => {
    const root = document.documentElement, faults = [];
    for (const picture of document.images)
        if (!picture.naturalWidth || !picture.alt)
            faults.push("the picture '" + picture.alt + "' is broken or has no text");
    for (const link of document.links)
        if (!link.hash || !document.getElementById(link.hash.slice(1)))
            faults.push("the link to " + link.getAttribute("href") + " leads nowhere");
    if (root.scrollWidth > root.clientWidth)
        faults.push("the page is wider than the window");
    if (!document.images.length || !document.links.length)
        faults.push("there are no pictures or no links");
    document.title = faults.join("; ") || "sound: " + document.images.length + " pictures, " +
        document.links.length + " links";
});
</script>
END

# Chromium will not start as root with its sandbox.
[ "$(id -u)" -eq 0 ] && sandbox=--no-sandbox || sandbox=
for width in 1400 500; do
    found=$(chromium --headless ${sandbox:+"$sandbox"} --disable-gpu --disable-quic --no-first-run --disable-sync \
        --disable-background-networking --disable-component-update --user-data-dir="$stage/$width" \
        --window-size="$width,900" --dump-dom "file://$stage/probe.html" 2>"$stage/log" |
        sed -n 's|.*<title>\([^<]*\)</title>.*|\1|p' | head -n 1)
    echo "browser: at $width pixels: $found"
    case $found in
    sound:*) ;;
    *) tail -n 5 "$stage/log" >&2 && exit 1 ;;
    esac
done

anchors_of() {
    sed -n 's/^#\{1,\} //p' "$1" | tr '[:upper:]' '[:lower:]' | sed 's/[^a-z0-9 _-]//g; s/ /-/g'
}

grep -oH '](\([^)]*\))' ./*.md docs/*.md results/*.md results/*/report.md | grep -v '](http' |
    sed 's/:](/ /; s/)$//; s/#/ #/; s/  / . /' | while read -r page target anchor; do
    [ "$target" = . ] && file=$page || file=$(dirname "$page")/$target
    if [ ! -e "$file" ] || { [ -n "$anchor" ] && ! anchors_of "$file" | grep -qxF "${anchor#?}"; }; then
        echo "$page: the link to $target$anchor leads nowhere"
    fi
done >"$stage/broken"
if [ -s "$stage/broken" ]; then
    cat "$stage/broken" >&2
    exit 1
fi
echo "browser: the manual's links are sound"
