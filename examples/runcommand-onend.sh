#!/bin/sh
# RetroPie runs this after each game.
slcdc-client close retropie
