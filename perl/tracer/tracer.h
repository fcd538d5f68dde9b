/* The tracer watches an unchanged Perl program walk its hashes, for `perlhash hunt` and `perlhash compare`.
 *
 * It reads what to do from the file `plan` in a private folder, and appends what it sees to the file `trace` beside
 * it. src/engines/trace/protocol.ts describes both. Unless the plan says to reorder a walk, the program must not be able
 * to tell that it is watched: so the tracer keeps no reference to a hash, moves no iterator, and preserves errno.
 */
#ifndef PERLHASH_TRACER_H
#define PERLHASH_TRACER_H

#define PERL_NO_GET_CONTEXT
#include <stdint.h>

#include "EXTERN.h"
#include "perl.h"

#if PERL_VERSION < 18
#error "the tracer needs perl 5.18 or later"
#endif
#ifdef PERL_RC_STACK
#error "the tracer does not work with a reference-counted stack"
#endif

/* Names that older releases lack. */
#ifndef G_LIST
#define G_LIST G_ARRAY
#endif
#ifndef OpSIBLING
#define OpSIBLING(op) ((op)->op_sibling)
#endif

/* The names below must not meet those of the perl or of another module. */
#if defined(__GNUC__) && !defined(WIN32)
#pragma GCC visibility push(hidden)
#endif

/* From 5.26, this op is the body of &CORE::keys, &CORE::values and &CORE::each. */
#if PERL_VERSION >= 26
#define is_core_sub_walk(op) ((op)->op_type == OP_AVHVSWITCH)
#else
#define is_core_sub_walk(op) FALSE
#endif

/* Runs PL_op in place of its own function, and returns the next op. */
typedef OP *(*Hook)(pTHX);

#define run_op() (PL_op->op_ppaddr(aTHX))

/* plan.c: what the command wants of this run */

typedef enum { UNCHANGED, SORTED, REVERSED } Order;

/* Asks for a closer look at one walk: the one that comes after `skip` others with the same contents. */
typedef struct {
    uint64_t contents;
    long skip;
    long step; /* 0 for the walk's table, or else which call of `each` to report */
} Request;

typedef struct {
    bool logs_walks;
    bool logs_destructions;
    Request *requests;
    size_t request_count;
} Plan;

extern Plan plan;
void read_plan(const char *folder);
Order planned_order(uint64_t id);

/* records.c: the trace, as lines of tab-separated fields */

void open_trace(const char *folder);
void hook_forks(Hook *hooks);
void begin_record(const char *name);
void add_number(uint64_t number);
void add_bytes(const char *bytes, size_t length);
void add_text(const char *text);
void end_record(void);
void flush_records(void);
void close_trace(void);

/* statements.c: where in the source the program is */

/* A running sub or eval, as the statement that called it. */
typedef struct {
    const COP *cop;
    const OP *returns_to;
} Frame;

void set_installed_folders(pTHX_ SV **folders, size_t count);
bool is_users_code(const COP *cop);
const COP *statement_of_op(pTHX_ unsigned *earlier_alike);
const COP *statement_of_frame(Frame frame);
Frame find_frame(pTHX_ const COP *after, bool (*wanted)(const COP *));

/* sites.c: the ops that walk hashes */

/* One op of the program, as called from one of the user's lines. */
typedef struct Site {
    uint64_t id;      /* the same for all callers */
    uint64_t call_id; /* for this caller alone */
    Order order;
    unsigned address_checks_left;
    struct Site *next;
} Site;

void start_sites(pTHX);
Site *site_of_op(pTHX_ const char *kind);
Site *site_of_listing(pTHX_ const char *kind, bool is_of_tied_hash);
Site *site_of_statement(pTHX_ const char *kind);
Site *site_of_module_call(pTHX_ const char *kind, const char *module);
void check_for_addresses(pTHX_ Site *site, HV *hash);

/* hashes.c: looking at a hash without touching it */

/* Goes through a hash's entries in the order of `keys`. */
typedef struct {
    HV *hash;
    U32 mask;
    STRLEN buckets_passed;
    HE *entry;
} Cursor;

/* What the tracer remembers of the hash at one address. */
typedef struct {
    /* A loop of `each` that the plan reorders */
    AV *reordered_keys;
    /* The last loop of `each`, for the walk log */
    uint64_t loop_contents;
    long loop_steps;
    const OP *loop_op;
    const Request *loop_request;
    const Site *loop_reset_at;
    /* How the hash came by its buckets */
    STRLEN kept_buckets;
    const Site *kept_at;
    bool only_declared;
    SSize_t list_pairs;
    const Site *list_at;
} Notes;

bool is_tied(pTHX_ HV *hash);
bool is_iterating(pTHX_ HV *hash);
Cursor start_cursor(pTHX_ HV *hash);
HE *next_entry(pTHX_ Cursor *cursor);
Notes *find_notes(pTHX_ const HV *hash);
Notes *make_notes(pTHX_ const HV *hash);

/* reorder.c: walks in another order than perl's */

void reorder_list(pTHX_ SV **items, size_t count, size_t width, Order order);
void reorder_values(pTHX_ SV **values, size_t count, HV *hash, Order order);
void start_reordered_loop(pTHX_ HV *hash, Order order);
bool is_in_reordered_loop(pTHX_ HV *hash);
OP *step_reordered_loop(pTHX_ HV *hash);

/* walks.c: the hooks on `keys`, `values`, `each` and `%h` */

void hook_walks(Hook *hooks);

/* modules.c: the hook on calls of XS functions */

void watch_function(pTHX_ const char *module, const char *function, SV *sorting_version);
void hook_modules(Hook *hooks);

/* walk-log.c: every walk, for `compare` */

void log_walk(pTHX_ const Site *site, HV *hash);
void log_nested_walks(pTHX_ const Site *site, SV *data);
void log_reset(pTHX_ HV *hash);
OP *run_logged_each(pTHX_ HV *hash, const Site *starting_site);
void hook_loops(Hook *hooks);

/* destructors.c: the order of calls to DESTROY, for when no walk explains a difference */

void hook_blessing(Hook *hooks);
void log_destruction(pTHX);

/* history.c: how each hash came by its buckets, for `compare` */

void note_declaration(pTHX_ HV *hash);
void hook_history(Hook *hooks);

#if defined(__GNUC__) && !defined(WIN32)
#pragma GCC visibility pop
#endif

#endif
