#!/bin/sh
# A server's front panel: pages that take turns, and a power menu on Enter.
# With "after = 1m" under [sleep] in slcdcd.conf, it goes dark until someone touches the knob.
page() { slcdc-client --rotate "${TURN:-5s}" --for 1m --screen "$@"; }
close_pages() { for name in heat usage address clock; do slcdc-client close "status-$name"; done; }

while :; do
    load=$(awk -v cpus="$(nproc)" '{ printf "%d", 100 * $1 / cpus }' /proc/loadavg)
    disk=$(df --output=pcent / | tr -dc 0-9)
    address=$(hostname -I | cut -d ' ' -f 1)
    heat=$(cat "${SENSOR:-/sys/class/thermal/thermal_zone0/temp}" 2>/dev/null) &&
        page status-heat write "Temperature $((heat / 1000))°C" --and bar --row 1 $((heat / 1000))
    page status-usage write "Load $load%" "Disk $disk%" \
        --and bar --row 0 --col 10 "$load" --and bar --row 1 --col 10 "$disk"
    page status-address row 0 "$(uname -n)" --and row 1 "${address:-no network}"
    page status-clock big --align center --blink-colon "$(date +%R)"
    sleep 5
done &
pages=$!
trap 'kill $pages $! 2>/dev/null; close_pages 2>/dev/null' EXIT
trap 'exit 1' HUP INT TERM

# Unlike a command, "wait" ends at once on a signal.
while slcdc-client keys --count 1 enter >/dev/null & wait $!; do
    case $(slcdc-client menu --for 30s Reboot "Power off") in
    Reboot) slcdc-client confirm --for 30s "Reboot?" && systemctl reboot ;;
    "Power off") slcdc-client confirm --for 30s "Power off?" && systemctl poweroff ;;
    esac
done
