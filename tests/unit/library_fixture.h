/* library_fixture.h: two handles of libslcdc, and the shipped daemon on its simulator. */
#pragma once

#include "tests/unit/unit.h"

#include <slcdc.h>
#include <sys/types.h>

enum { PATIENCE_MS = 20000 };

struct fixture {
    char folder[32], socket[64], config[64];
    pid_t daemon;
    struct slcdc *game, *other;
};

void start_daemon(struct fixture *fixture);
void end_daemon(const struct fixture *fixture, int signal);
void write_config(const struct fixture *fixture, const char *text);
int set_up(void **state);
int tear_down(void **state);
void assert_result_has(struct slcdc *slcdc, const char *method, const char *text);
const struct slcdc_event *expect(struct slcdc *slcdc, enum slcdc_event_type type);

#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)
