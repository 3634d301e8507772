/* Whether a classifier can tell a learnt game's levels from the real ones, through the daemon. */
#include "support/api.h"

#include <stdio.h>

#define GENERATED_LEVELS 16

static const char *splits = "12";

static void measure(const Daemon *daemon, const char *title, const char *folder,
                    const char *count) {
    Ran ran = run_shell("/usr/bin/python3 -B '%s' '%s' '%s' '%s'",
                        shared_path("../measures/designed.py"), daemon->url, folder, count);
    assert_int_equal(ran.status, 0);
    printf("\nStyle of %s, over %s splits: %s", title, count, (const char *)ran.output.data);
}

TEST(style) {
    static const char *const generators[] = {"ge", "ore", "notchParam", "hopper", "notch"};
    const char *classic = shared_path("levels/classic");
    Daemon *daemon = daemon_start(NULL);
    measure(daemon, "the classic levels", classic, splits);
    measure(daemon, "the same in the corpus", shared_path("levels/classic-vglc"), "1");
    for (size_t index = 0; index < COUNT_OF(generators); index++) {
        const char *folder = scratch_path(generators[index]);
        Ran ran = run_shell("mkdir '%s' && tar -xzf '%s' -C '%s' --strip-components 1 $(seq -f "
                            "'%s/lvl-%%g.txt' %d)",
                            folder, shared_path("levels/generated.tar.gz"), folder,
                            generators[index], GENERATED_LEVELS);
        assert_int_equal(ran.status, 0);
        measure(daemon, generators[index], folder, "1");
    }
    daemon_stop(daemon);
}

int main(int count, char **arguments) {
    splits = count > 1 ? arguments[1] : splits;
    const struct CMUnitTest tests[] = {cmocka_unit_test(style)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
