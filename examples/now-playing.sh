#!/bin/sh
# Shows the song that mpd plays, in turn with other pages. MPD_HOST and MPD_PORT choose another mpd.
trap 'slcdc-client close music' EXIT
trap 'exit 1' HUP INT TERM

# The echo draws the first picture; after that, each line is a change of song.
{ echo; mpc idleloop player; } | while read -r _; do
    song=$(mpc current --format '[%title%]|[%name%]|[%file%]')
    # Without "clear", a title that differs only in a number would go on in mid-scroll.
    mpc current --format '[%artist%]' |
        slcdc-client --screen music --rotate 10s clear --and row 1 --and row 0 -- "${song:-Stopped}"
done
