dialog_sources = \
	clients/common/dialog.c clients/common/dialog.h \
	clients/common/dialog_editor.c clients/common/dialog_editor.h \
	clients/common/dialog_list.c clients/common/dialog_list.h
dialog_draw_sources = clients/common/dialog_draw.c clients/common/dialog_draw.h

bin_PROGRAMS += slcdc-client
slcdc_client_SOURCES = \
	clients/cli/arguments.c clients/cli/arguments.h \
	clients/cli/calls.c clients/cli/calls.h \
	clients/cli/cli.h \
	clients/cli/command.h \
	clients/cli/command_line.c clients/cli/command_line.h \
	clients/cli/commands.c clients/cli/commands.h \
	clients/cli/commands_daemon.c clients/cli/commands_daemon.h \
	clients/cli/commands_dialog.c clients/cli/commands_dialog.h \
	clients/cli/commands_figure.c clients/cli/commands_figure.h \
	clients/cli/commands_keys.c clients/cli/commands_keys.h \
	clients/cli/commands_lcd.c clients/cli/commands_lcd.h \
	clients/cli/commands_pixels.c clients/cli/commands_pixels.h \
	clients/cli/commands_score.c clients/cli/commands_score.h \
	clients/cli/commands_screen.c clients/cli/commands_screen.h \
	clients/cli/commands_text.c clients/cli/commands_text.h \
	clients/cli/doctor.c clients/cli/doctor.h \
	clients/cli/pattern.c clients/cli/pattern.h \
	clients/cli/drawing.c clients/cli/drawing.h \
	clients/cli/encoding.c clients/cli/encoding.h \
	clients/cli/escapes.c clients/cli/escapes.h \
	clients/cli/follow.c clients/cli/follow.h \
	clients/cli/input.c clients/cli/input.h \
	clients/cli/hints.c clients/cli/hints.h \
	clients/cli/help.c clients/cli/help.h \
	clients/cli/key_wait.c clients/cli/key_wait.h \
	clients/cli/line_reader.c clients/cli/line_reader.h \
	clients/cli/main.c \
	clients/cli/options.c clients/cli/options.h \
	clients/cli/output.c clients/cli/output.h \
	clients/cli/reword.c clients/cli/reword.h \
	clients/cli/snapshot.c clients/cli/snapshot.h \
	clients/cli/suggest.c clients/cli/suggest.h \
	clients/cli/svg.c clients/cli/svg.h \
	clients/cli/value.c clients/cli/value.h \
	clients/cli/viewer.c clients/cli/viewer.h \
	clients/cli/viewer_draw.c clients/cli/viewer_draw.h
slcdc_client_SOURCES += clients/common/terminal.c clients/common/terminal.h
slcdc_client_SOURCES += $(dialog_sources) $(dialog_draw_sources)
slcdc_client_LDADD = libpicture.a libbase.a libslcdc.la $(JANSSON_LIBS) $(UTF8PROC_LIBS)
EXTRA_DIST += clients/demo

# Bash loads a completion by the program's name.
bashcompletiondir = $(datadir)/bash-completion/completions
bashcompletion_DATA = completions/slcdc-client completions/slcdcd completions/slcdc-lcdproc \
	completions/slcdc-invaders completions/slcdc-runner
CLEANFILES += $(bashcompletion_DATA)
EXTRA_DIST += clients/completion.bash
$(bashcompletion_DATA): clients/completion.bash
	$(AM_V_GEN)$(MKDIR_P) completions && cp $(srcdir)/clients/completion.bash $@

bin_PROGRAMS += slcdc-invaders slcdc-runner
invaders_arcade = $(dialog_sources) \
	clients/invaders/arcade.c clients/invaders/arcade.h \
	clients/invaders/rules.c clients/invaders/rules.h \
	clients/invaders/scores.c clients/invaders/scores.h
slcdc_invaders_SOURCES = $(invaders_arcade) \
	clients/common/terminal.c \
	clients/invaders/draw.c clients/invaders/draw.h \
	clients/invaders/main.c
slcdc_invaders_LDADD = libslcdc.la
slcdc_runner_SOURCES = clients/common/terminal.c clients/runner/runner.c
slcdc_runner_LDADD = libslcdc.la
