#!/bin/sh
# Shows the clock, the load and the address behind all other screens. Enter opens a power menu.
draw() { slcdc-client --screen status --priority background row "$@"; }

while :; do
    draw 0 "$(date +%T) ld $(cut -d ' ' -f 1 /proc/loadavg)"
    address=$(hostname -I | cut -d ' ' -f 1)
    draw 1 "${address:-no network}"
    sleep 1
done &
clock=$!
trap 'kill $clock $! 2>/dev/null; slcdc-client close status' EXIT
trap 'exit 1' HUP INT TERM

# Unlike a command, "wait" ends at once on a signal.
while slcdc-client keys --count 1 enter >/dev/null & wait $!; do
    case $(slcdc-client menu --for 30s Reboot "Power off") in
    Reboot) slcdc-client confirm --for 30s "Reboot?" && systemctl reboot ;;
    "Power off") slcdc-client confirm --for 30s "Power off?" && systemctl poweroff ;;
    esac
done
