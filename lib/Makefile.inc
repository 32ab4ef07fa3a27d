noinst_LIBRARIES += libdriver.a libsim.a libport.a

libdriver_a_SOURCES = \
	lib/driver/driver.c lib/driver/driver.h \
	lib/driver/echo.c lib/driver/echo.h \
	lib/driver/waveform.c lib/driver/waveform.h \
	lib/driver/wiring.c lib/driver/wiring.h \
	lib/driver/bus/frame_layout.c lib/driver/bus/frame_layout.h \
	lib/driver/bus/i2c.c lib/driver/bus/i2c.h \
	lib/driver/bus/serial_emitter.c lib/driver/bus/serial_emitter.h \
	lib/driver/input/buttons.c \
	lib/driver/input/encoder.c \
	lib/driver/input/input.c lib/driver/input/input.h \
	lib/driver/input/keypad.c \
	lib/driver/lcd/expander.c lib/driver/lcd/expander.h \
	lib/driver/lcd/hd44780.c lib/driver/lcd/hd44780.h \
	lib/driver/lcd/lcd.c lib/driver/lcd/lcd.h \
	lib/driver/lcd/link.c lib/driver/lcd/link.h \
	lib/driver/lcd/link_expander.c \
	lib/driver/lcd/link_parallel.c \
	lib/driver/lcd/link_pmodcls.c \
	lib/driver/lcd/link_serial.c \
	lib/driver/score/digit_chip.c \
	lib/driver/score/ht16k33.c \
	lib/driver/score/max7219.c \
	lib/driver/score/score_link.c lib/driver/score/score_link.h \
	lib/driver/score/ssc.c \
	lib/driver/score/tm1637.c

libsim_a_SOURCES = \
	lib/sim/board.c lib/sim/board.h \
	lib/sim/glass.h \
	lib/sim/parts.h \
	lib/sim/probe.c lib/sim/probe.h \
	lib/sim/setup.h \
	lib/sim/bus/bus.h \
	lib/sim/bus/i2c_slave.c \
	lib/sim/bus/receiver.c \
	lib/sim/input/input.h \
	lib/sim/input/keypad.c \
	lib/sim/input/knob.c \
	lib/sim/lcd/backpack.c \
	lib/sim/lcd/hd44780.c lib/sim/lcd/hd44780.h \
	lib/sim/lcd/link.h \
	lib/sim/lcd/parallel.c \
	lib/sim/lcd/pmodcls.c \
	lib/sim/lcd/slcdc.c \
	lib/sim/score/digit_module.c \
	lib/sim/score/ht16k33.c \
	lib/sim/score/max7219.c \
	lib/sim/score/score.h \
	lib/sim/score/ssc.c \
	lib/sim/score/tm1637.c

libport_a_SOURCES = \
	lib/port/ft232h.h \
	lib/port/ft232h_device.c \
	lib/port/ft232h_port.c \
	lib/port/ft232h_stream.c lib/port/ft232h_stream.h \
	lib/port/ftdi_chips.c lib/port/ftdi_chips.h \
	lib/port/sim_port.c lib/port/sim_port.h \
	lib/port/usb_port.h \
	lib/port/usb_watch.c lib/port/usb_watch.h
