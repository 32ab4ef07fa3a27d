#!/bin/sh
# remote.sh HOST COMMAND...: runs the command here, on the display of another machine.
# REMOTE_SOCKET names that machine's socket, if it is not the service's.
set -e
host=${1:?give a host and a command}
shift
folder=$(mktemp -d)
export SLCDC_SOCKET="$folder/socket"
trap 'ssh -q -S "$folder/control" -O exit -- "$host" || :; rm -r "$folder"' EXIT
trap 'exit 1' HUP INT TERM

# With -f, ssh goes into the background once the socket is there.
ssh -f -N -M -S "$folder/control" -o ExitOnForwardFailure=yes \
    -L "$SLCDC_SOCKET:${REMOTE_SOCKET:-/run/slcdcd/slcdcd.sock}" -- "$host"
"$@"
