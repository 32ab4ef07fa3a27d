#!/bin/sh
# RetroPie runs this before each game, with the system, the emulator, the ROM and the command.
# /home/pi/roms/nes/Tetris (USA) [!].nes becomes Tetris.
title=$(basename -- "$3" | sed 's/\.[^.]*$//; s/  *[[(].*//')
slcdc-client --screen retropie row 0 -- "$title"
slcdc-client --screen retropie row 1 -- "$1"
