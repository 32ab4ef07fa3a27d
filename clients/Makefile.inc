dialog_sources = clients/dialog/dialog.c clients/dialog/dialog.h clients/dialog/editor.c
dialog_draw_sources = clients/call_json.h clients/dialog/draw.c

bin_PROGRAMS += slcdc-client
slcdc_client_SOURCES = \
	clients/cli/arguments.c clients/cli/arguments.h \
	clients/cli/cli.c clients/cli/cli.h \
	clients/cli/command_line.c clients/cli/command_line.h \
	clients/cli/drawing.c clients/cli/drawing.h \
	clients/cli/help.c \
	clients/cli/hints.c \
	clients/cli/main.c \
	clients/cli/options.c clients/cli/options.h \
	clients/cli/reword.c \
	clients/cli/suggest.c \
	clients/cli/commands/commands.c clients/cli/commands/commands.h \
	clients/cli/commands/daemon.c \
	clients/cli/commands/dialog.c \
	clients/cli/commands/figure.c \
	clients/cli/commands/key_wait.c \
	clients/cli/commands/keys.c \
	clients/cli/commands/lcd.c \
	clients/cli/commands/pixels.c \
	clients/cli/commands/score.c \
	clients/cli/commands/screen.c \
	clients/cli/commands/text.c \
	clients/cli/commands/value.c \
	clients/cli/doctor/doctor.c clients/cli/doctor/doctor.h \
	clients/cli/doctor/pattern.c \
	clients/cli/input/encoding.c clients/cli/input/encoding.h \
	clients/cli/input/escapes.c clients/cli/input/escapes.h \
	clients/cli/input/follow.c clients/cli/input/follow.h \
	clients/cli/input/line_reader.c clients/cli/input/line_reader.h \
	clients/cli/view/snapshot.c \
	clients/cli/view/svg.c \
	clients/cli/view/view.h \
	clients/cli/view/viewer.c \
	clients/cli/view/viewer_draw.c
slcdc_client_SOURCES += clients/terminal/terminal.c clients/terminal/terminal.h
slcdc_client_SOURCES += $(dialog_sources) $(dialog_draw_sources)
slcdc_client_LDADD = libpicture.a libbase.a libslcdc.la $(JANSSON_LIBS) $(UTF8PROC_LIBS)
EXTRA_DIST += clients/demo

# Bash loads a completion by the program's name.
bashcompletiondir = $(datadir)/bash-completion/completions
bashcompletion_DATA = completions/slcdc-client completions/slcdcd completions/slcdc-lcdproc \
	completions/slcdc-usbport \
	completions/slcdc-invaders completions/slcdc-runner completions/slcdc-launcher
CLEANFILES += $(bashcompletion_DATA)
EXTRA_DIST += clients/completion.bash
$(bashcompletion_DATA): clients/completion.bash
	$(AM_V_GEN)$(MKDIR_P) completions && cp $(srcdir)/clients/completion.bash $@

bin_PROGRAMS += slcdc-invaders slcdc-runner
games_common = $(dialog_sources) clients/games/common.c clients/games/common.h
invaders_arcade = $(games_common) \
	clients/games/invaders/arcade.c clients/games/invaders/invaders.h \
	clients/games/invaders/rules.c \
	clients/games/invaders/scores.c
slcdc_invaders_SOURCES = $(invaders_arcade) \
	clients/terminal/terminal.c \
	clients/games/invaders/draw.c \
	clients/games/invaders/main.c
slcdc_invaders_LDADD = libpicture.a libbase.a libslcdc.la $(JANSSON_LIBS) $(UTF8PROC_LIBS)
slcdc_runner_SOURCES = clients/terminal/terminal.c clients/games/runner/runner.c
slcdc_runner_LDADD = libslcdc.la

bin_PROGRAMS += slcdc-launcher
slcdc_launcher_SOURCES = $(games_common) $(dialog_draw_sources) \
	clients/games/launcher/games.c \
	clients/games/launcher/launcher.h \
	clients/games/launcher/main.c \
	clients/games/launcher/options.c \
	clients/games/launcher/process.c \
	clients/games/launcher/screens.c
slcdc_launcher_LDADD = libpicture.a libbase.a libslcdc.la $(JANSSON_LIBS) $(UTF8PROC_LIBS)

if SYSTEMD
systemdsystemunit_DATA += slcdc-launcher.service
endif
CLEANFILES += slcdc-launcher.service
EXTRA_DIST += clients/games/launcher/slcdc-launcher.service.in
slcdc-launcher.service: clients/games/launcher/slcdc-launcher.service.in Makefile
	$(AM_V_GEN)$(fill_unit) $(srcdir)/clients/games/launcher/$@.in >$@
