#!/bin/sh
# Shows the song that mpd plays. MPD_HOST and MPD_PORT choose another mpd.
row() { slcdc-client --screen music row "$1" -- "$2"; }
trap 'slcdc-client close music' EXIT
trap 'exit 1' HUP INT TERM

# The echo draws the first picture; after that, each line is a change of song.
{ echo; mpc idleloop player; } | while read -r _; do
    song=$(mpc current --format '[%title%]|[%name%]|[%file%]')
    row 0 "${song:-Stopped}"
    row 1 "$(mpc current --format '[%artist%]')"
done
