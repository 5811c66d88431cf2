/* A size, offset or constant of a public header, beside the value that it must keep. */
#pragma once

#include <glib.h>
#include <stddef.h>

typedef struct {
  const char *what;
  long long found;
  long long pinned;
} Pin;

/* clang-format off */
#define VALUE(expression, pinned) {#expression, expression, pinned}
#define SIZE(type, bytes) VALUE(sizeof(type), bytes)
#define OFFSET(type, member, offset) VALUE(offsetof(type, member), offset)
#define MEMBER(type, member, offset, bytes) \
  VALUE(offsetof(type, member), offset), VALUE(sizeof(((type *)NULL)->member), bytes)
/* clang-format on */

typedef struct {
  const Pin *pins;
  size_t count;
} Pins;

#define PINS(array) (&(Pins){array, G_N_ELEMENTS(array)})

static inline void test_constants(gconstpointer data) {
  const Pins *list = data;
  for (const Pin *pin = list->pins; pin < list->pins + list->count; pin++)
    if (pin->found != pin->pinned)
      g_test_fail_printf("%s is %lld, and must stay %lld", pin->what, pin->found, pin->pinned);
}

static inline void test_layout(gconstpointer data) {
  if (sizeof(void *) == 8 && sizeof(long) == 8)
    test_constants(data);
  else
    g_test_skip("the layout is pinned for 64-bit machines");
}

static inline int run_pins(int argc, char **argv, const Pins *constants, const Pins *layout) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_data_func("/abi/constants", constants, test_constants);
  g_test_add_data_func("/abi/layout", layout, test_layout);
  return g_test_run();
}
