/* Reads the plan. Each of its lines is a word and three numbers. */
#include "tracer.h"

#include <inttypes.h>

typedef struct {
    uint64_t id;
    Order order;
} Reordering;

Plan plan;
static Reordering *reorderings;
static size_t reordering_count;

static void add_reordering(uint64_t id, Order order) {
    Renew(reorderings, reordering_count + 1, Reordering);
    reorderings[reordering_count++] = (Reordering){id, order};
}

static void add_request(uint64_t contents, long skip, long step) {
    Renew(plan.requests, plan.request_count + 1, Request);
    plan.requests[plan.request_count++] = (Request){contents, skip, step};
}

void read_plan(const char *folder) {
    char path[MAXPATHLEN], word[16];
    uint64_t subject;
    long skip, step;
    FILE *file;

    snprintf(path, sizeof path, "%s/plan", folder);
    if (!(file = fopen(path, "r"))) return;
    while (fscanf(file, "%15s %" SCNu64 " %ld %ld", word, &subject, &skip, &step) == 4) {
        if (strEQ(word, "sort")) add_reordering(subject, SORTED);
        if (strEQ(word, "reverse")) add_reordering(subject, REVERSED);
        if (strEQ(word, "log")) plan.logs_walks = TRUE;
        if (strEQ(word, "destructions")) plan.logs_destructions = TRUE;
        if (strEQ(word, "show")) add_request(subject, skip, step);
    }
    fclose(file);
}

Order planned_order(uint64_t id) {
    size_t i;
    for (i = 0; i < reordering_count; i++) {
        if (reorderings[i].id == id) return reorderings[i].order;
    }
    return UNCHANGED;
}
