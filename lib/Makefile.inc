noinst_LIBRARIES += libdriver.a libsim.a libport.a

libdriver_a_SOURCES = \
	lib/driver/debouncer.c lib/driver/debouncer.h \
	lib/driver/digit_chip.c lib/driver/digit_chip.h \
	lib/driver/driver.c lib/driver/driver.h \
	lib/driver/echo.c lib/driver/echo.h \
	lib/driver/frame_layout.c lib/driver/frame_layout.h \
	lib/driver/expander.c lib/driver/expander.h \
	lib/driver/hd44780.c lib/driver/hd44780.h \
	lib/driver/i2c.c lib/driver/i2c.h \
	lib/driver/i2c_scan.c lib/driver/i2c_scan.h \
	lib/driver/input.c lib/driver/input.h \
	lib/driver/input_buttons.c \
	lib/driver/input_encoder.c \
	lib/driver/input_keypad.c \
	lib/driver/lcd.c lib/driver/lcd.h \
	lib/driver/link.c lib/driver/link.h \
	lib/driver/link_expander.c \
	lib/driver/link_none.c \
	lib/driver/link_parallel4.c \
	lib/driver/link_parallel8.c \
	lib/driver/link_pmodcls.c \
	lib/driver/link_serial.c \
	lib/driver/parallel_bus.c lib/driver/parallel_bus.h \
	lib/driver/score_ht16k33.c \
	lib/driver/score_link.c lib/driver/score_link.h \
	lib/driver/score_max7219.c \
	lib/driver/score_ssc.c \
	lib/driver/score_tm1637.c \
	lib/driver/serial_emitter.c lib/driver/serial_emitter.h \
	lib/driver/waveform.c lib/driver/waveform.h \
	lib/driver/wiring.c lib/driver/wiring.h

libsim_a_SOURCES = \
	lib/sim/backpack.c lib/sim/backpack.h \
	lib/sim/board.c lib/sim/board.h \
	lib/sim/digit_module.c lib/sim/digit_module.h \
	lib/sim/glass.h \
	lib/sim/hd44780.c lib/sim/hd44780.h \
	lib/sim/ht16k33.c lib/sim/ht16k33.h \
	lib/sim/i2c_slave.c lib/sim/i2c_slave.h \
	lib/sim/keypad.c lib/sim/keypad.h \
	lib/sim/knob.c lib/sim/knob.h \
	lib/sim/link.h \
	lib/sim/max7219.c lib/sim/max7219.h \
	lib/sim/parallel.c lib/sim/parallel.h \
	lib/sim/parts.h \
	lib/sim/pmodcls.c lib/sim/pmodcls.h \
	lib/sim/probe.c lib/sim/probe.h \
	lib/sim/receiver.c lib/sim/receiver.h \
	lib/sim/score.c lib/sim/score.h \
	lib/sim/setup.h \
	lib/sim/slcdc.c lib/sim/slcdc.h \
	lib/sim/tm1637.c lib/sim/tm1637.h

libport_a_SOURCES = \
	lib/port/ft232h_device.c lib/port/ft232h_device.h \
	lib/port/ft232h_port.c lib/port/ft232h_port.h \
	lib/port/ft232h_stream.c lib/port/ft232h_stream.h \
	lib/port/ftdi_chips.c lib/port/ftdi_chips.h \
	lib/port/sim_port.c lib/port/sim_port.h \
	lib/port/usb_port.h \
	lib/port/usb_watch.c lib/port/usb_watch.h
