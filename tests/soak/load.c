#include "soak/load.h"

#include <pthread.h>
#include <stdatomic.h>
#include <string.h>

#include "support/clock.h"
#include "support/scenario.h"

#define CLIENTS 4
#define PAUSE_SECONDS 0.02
#define MAX_RECORDS 200000
#define BATCH_ITEMS 5

typedef struct {
    const char *path;
    const char *fields;
    const char *headers;
    const char *collection; /* of a job's results */
    size_t results;
    const char *compared; /* with an undisturbed run */
} Kind;

static const Kind KINDS[] = {
    {"/v1/levels/sample", "'width': 60", NULL, NULL, 0, NULL},
    {"/v1/frames", QUICK_FRAME, NULL, NULL, 0, NULL},
    {"/v1/music", "'seconds': 8", NULL, NULL, 0, NULL},
    {"/v1/levels/accompany", "'level_id': 'sketch'", NULL, NULL, 0, NULL},
    {"/v1/frames", "'runs': 2", ASYNC, "frames", 1, "tension"},
    {"/v1/levels/sample", "'width': 100", ASYNC, "levels", 1, "rows"},
    {"/v1/batches", "'path': '/v1/levels/sample', 'count': 5", NULL, "levels", BATCH_ITEMS, NULL},
    {"/v1/models",
     "'kind': 'accompanist', 'dataset': 'small', 'settings': {'generations': 60, 'voices': "
     "['enemy']}",
     NULL, "models", 1, "parameters"},
};

typedef struct {
    const Kind *kind;
    int seed; /* also its tag */
    Reply reply;
} Record;

static Record contents[MAX_RECORDS];
static Record jobs[MAX_RECORDS];
static Acknowledged counts;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_t clients[CLIENTS];
static atomic_bool stopping;
static atomic_int next_seed;

static Reply ask(const Kind *kind, int seed, const char *tag) {
    const char *tags = text("'tags': ['%s%d']", tag, seed);
    return request("POST", kind->path, kind->headers, "{'seed': %d, %s, %s}", seed, kind->fields,
                   kind->results == BATCH_ITEMS ? text("'request': {%s}", tags) : tags);
}

/* Replies are kept until the program ends, and thousands of parsed ones would take gigabytes. */
static void empty(Reply reply) {
    json_object_clear(reply.json);
}

static void *run_client(void *unused) {
    while (!stopping) {
        int seed = next_seed++;
        const Kind *kind = &KINDS[seed % COUNT_OF(KINDS)];
        Reply reply = ask(kind, seed, "load");
        if (reply.status == 0 || reply.status == 503) {
            break;
        }
        expect(kind->results ? 202 : 201, reply);
        if (!kind->results) {
            empty(reply);
        }
        pthread_mutex_lock(&lock);
        assert_true(counts.contents + counts.jobs < MAX_RECORDS);
        *(kind->results ? &jobs[counts.jobs++] : &contents[counts.contents++]) =
            (Record){kind, seed, reply};
        pthread_mutex_unlock(&lock);
        clock_sleep(PAUSE_SECONDS);
    }
    return unused;
}

void load_start(void) {
    if (next_seed == 0) {
        expect(201, post_bytes("/v1/levels?name=sketch", small_level()));
        expect(201, post_bytes("/v1/datasets?name=small", small_level()));
    }
    stopping = false;
    for (int i = 0; i < CLIENTS; i++) {
        pthread_create(&clients[i], NULL, run_client, NULL);
    }
}

void load_stop(void) {
    stopping = true;
    for (int i = 0; i < CLIENTS; i++) {
        pthread_join(clients[i], NULL);
    }
}

void load_forget(void) {
    counts = (Acknowledged){0};
    next_seed = 0;
}

Acknowledged load_acknowledged(void) {
    pthread_mutex_lock(&lock);
    Acknowledged now = counts;
    pthread_mutex_unlock(&lock);
    return now;
}

static Reply result_of(const Kind *kind, Reply accepted) {
    const char *suffix = strcmp(kind->collection, "models") == 0 ? "/export" : "";
    return expect(200, get("%s%s", text_at(await_job(accepted), "result/href"), suffix));
}

static void verify_job(const Record *job) {
    const Kind *kind = job->kind;
    empty(await_result(job->reply));
    Reply results = get("/v1/%s?tag=load%d", kind->collection, job->seed);
    assert_int_equal(json_array_size(at(results, "items")), kind->results);
    empty(results);
    if (kind->compared) {
        Reply disturbed = result_of(kind, job->reply);
        Reply calm = result_of(kind, ask(kind, job->seed, "again"));
        assert_true(json_equal(at(disturbed, kind->compared), at(calm, kind->compared)));
        empty(disturbed);
        empty(calm);
    }
}

void load_verify(Acknowledged upto) {
    for (size_t i = 0; i < upto.contents; i++) {
        Reply stored = expect(200, get("%s", header_of(contents[i].reply, "Location")));
        json_t *acknowledged = json_from_bytes(contents[i].reply.body);
        assert_true(json_equal(stored.json, acknowledged));
        json_decref(acknowledged);
        empty(stored);
    }
    for (size_t i = 0; i < upto.jobs; i++) {
        verify_job(&jobs[i]);
    }
}
