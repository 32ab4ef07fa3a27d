#!/bin/sh
# mqtt.sh TOPIC [MOSQUITTO_SUB_OPTION]...: shows a topic's name over its last message.
topic=${1:?give a topic, such as home/kitchen/temperature}
shift
trap 'slcdc-client close mqtt' EXIT
trap 'exit 1' HUP INT TERM

slcdc-client --screen mqtt row 0 -- "$topic"
mosquitto_sub -t "$topic" "$@" | slcdc-client --screen mqtt row 1 --follow
