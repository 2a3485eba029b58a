#!/bin/bash
# Works through the tutorial and a sample in the real program, and writes the manual's pictures to docs/images.
# Needs target/queuewright.jar, xvfb-run, openbox, xdotool and ImageMagick.
set -euo pipefail
cd "$(dirname "$0")"

if [ "${1:-}" != --on-display ]; then
    exec xvfb-run --auto-servernum --server-args='-screen 0 1440x900x24' "./$(basename "$0")" --on-display
fi

mkdir -p images
scratch=$(mktemp -d)
trap 'kill $(jobs -p); wait; rm -rf "$scratch"' EXIT

cat > "$scratch/openbox.xml" <<'XML'
<openbox_config xmlns="http://openbox.org/3.4/rc">
  <theme><keepBorder>no</keepBorder></theme>
  <applications><application class="*"><decor>no</decor></application></applications>
</openbox_config>
XML
openbox --config-file "$scratch/openbox.xml" &

# PAUSE=10 gives a slow machine more time to solve before each picture.
pause=${PAUSE:-4}

# Each start has a home of its own, so that it offers no unsaved work of the last.
start() {
    java -Dqueuewright.home="$(mktemp -d -p "$scratch")" -jar ../target/queuewright.jar "$@" &
    editor=$!
    timeout 120 xdotool search --sync --onlyvisible --name Queuewright > /dev/null
    sleep "$pause"
}
click() { xdotool mousemove "$1" "$2" sleep 0.2 click 1 sleep 0.6; }
keys() { for key in "$@"; do xdotool key "$key"; sleep 0.4; done; }
# Types values into fields that follow each other.
fill() {
    while [ $# -gt 1 ]; do xdotool type --delay 50 "$1"; keys Tab; shift; done
    xdotool type --delay 50 "$1"
    keys Return
}
go_to() { keys ctrl+f; fill "$1"; }
picture() {
    xdotool mousemove 900 20
    sleep "$pause"
    import -window root -crop "${2:-1440x900+0+0}" +repage -strip "images/$1.png"
}
drawing=1116x416+0+84

start
picture start

keys d; fill Terminals 5 20
keys q; fill CPU 0.01
keys q; fill 'Disk 1' 0.04
keys c; fill CPU
go_to CPU
keys q; fill 'Disk 2' 0.05
keys c; fill CPU
go_to CPU
keys c; fill Terminals
go_to CPU
keys Return Tab Tab Tab Tab; fill 0.6 0.3
keys ctrl+l Escape
picture network $drawing

go_to CPU
keys ctrl+shift+Right ctrl+shift+Down g; fill Memory 4
keys ctrl+l
go_to CPU
picture window

keys ctrl+1 c Return
picture memory 1116x370+0+500

keys ctrl+2 ctrl+shift+m s Return
picture simulation 1116x400+0+500

keys ctrl+shift+m Home Return ctrl+1 Down Home Return
sleep "$pause"
keys Tab Tab Tab Tab c Return
sleep "$pause"
picture what-if 1116x370+0+500

kill "$editor"
wait "$editor" || true
sleep 1
start ../samples/terminals.json
keys ctrl+4
sleep "$pause"
# On to the table of mean value analysis.
for _ in 1 2 3; do click 328 559; done
picture steps 1116x700+0+84
