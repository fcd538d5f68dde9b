/* Logs every walk as two digests, one of its keys and one of their order, and shows the walks that the plan asks for.
 * src/engines/trace/node/logging-observer.ts does the same for a port, and the digests of the two must be the same.
 */
#include "tracer.h"

/* The limits of src/engines/trace/protocol.ts. */
#define MOST_WALKS 2000000
#define MOST_KEYS 50000000
#define MOST_RESTARTS 1000
#define MOST_SHOWN_BYTES (64 * 1024 * 1024)
#define SHOWN_BYTES_PER_KEY 16

#define MOST_RESUMPTIONS 50
#define DEEPEST_NESTING 100

static long walks_left = MOST_WALKS, keys_left = MOST_KEYS, restarts_left = MOST_RESTARTS;
static long resumptions_left = MOST_RESUMPTIONS, shown_bytes_left = MOST_SHOWN_BYTES;

typedef struct {
    uint64_t contents;
    U32 order;
} Digests;

static U32 mix(U32 bits) {
    bits = (bits ^ bits >> 16) * 0x85ebca6bU;
    return bits ^ bits >> 13;
}

static void add_byte(U32 lanes[2], U8 byte) {
    lanes[0] = (lanes[0] ^ byte) * 0x01000193U;
    lanes[1] = (lanes[1] ^ byte) * 0x5bd1e995U;
}

/* A key is digested as UTF-8 whether or not the program decoded it, so that a port with another encoding matches. */
static void digest_key(const HE *entry, U32 lanes[2]) {
    const U8 *key = (const U8 *)HeKEY(entry);
    const STRLEN length = HeKLEN(entry);
    const bool is_latin1 = length > 0 && !HeKUTF8(entry) && !is_utf8_string(key, length);
    STRLEN i;
    lanes[0] = lanes[1] = 0x811c9dc5U;
    for (i = 0; i < length; i++) {
        const bool takes_two = is_latin1 && key[i] >= 0x80;
        if (takes_two) add_byte(lanes, 0xc0 | key[i] >> 6);
        add_byte(lanes, takes_two ? key[i] & 0xbf : key[i]);
    }
}

static Digests digest_hash(pTHX_ HV *hash) {
    Cursor cursor = start_cursor(aTHX_ hash);
    U32 low = 0, high = 0, order = 0, lanes[2];
    HE *entry;
    while ((entry = next_entry(aTHX_ &cursor))) {
        digest_key(entry, lanes);
        low += mix(lanes[0]);
        high += mix(lanes[1]);
        order = mix(order + lanes[0]);
    }
    /* 53 bits, which JavaScript holds in a number. */
    return (Digests){(uint64_t)(high >> 11) << 32 | low, order};
}

static void add_site(const Site *site) {
    add_number(site ? site->call_id : 0);
}

static void show_table(pTHX_ const Request *request, const Site *site, HV *hash) {
    static const Notes no_notes;
    const Notes *notes = find_notes(aTHX_ hash);
    Cursor cursor = start_cursor(aTHX_ hash);
    long bytes = 0;
    HE *entry;

    while ((entry = next_entry(aTHX_ &cursor))) bytes += HeKLEN(entry) + SHOWN_BYTES_PER_KEY;
    if (!notes || notes->kept_buckets > HvMAX(hash) + 1) notes = &no_notes;
    begin_record("table");
    add_number(request - plan.requests);
    add_site(site);
    add_number(HvMAX(hash) + 1);
    add_number(notes->kept_buckets);
    add_site(notes->kept_at);
    add_number(notes->list_pairs);
    add_site(notes->list_at);
    add_text(""); /* Only a port has settings of its own. */
    if (bytes <= shown_bytes_left) {
        shown_bytes_left -= bytes;
        cursor = start_cursor(aTHX_ hash);
        while ((entry = next_entry(aTHX_ &cursor))) {
            add_number(HeHASH(entry) & HvMAX(hash));
            add_bytes(HeKEY(entry), HeKLEN(entry));
        }
    }
    end_record();
}

/* Counts this walk against each request for a table, or each request for a step. Returns the one that is for it. */
static const Request *due_request(uint64_t contents, bool for_step) {
    const Request *due = NULL;
    Request *request;
    for (request = plan.requests; request < plan.requests + plan.request_count; request++) {
        if (request->contents == contents && (request->step > 0) == for_step && request->skip-- == 0) due = request;
    }
    return due;
}

static bool has_room_for(pTHX_ HV *hash) {
    if (walks_left < 0) return FALSE;
    keys_left -= HvUSEDKEYS(hash);
    if (--walks_left >= 0 && keys_left >= 0) return TRUE;
    walks_left = -1;
    begin_record("full");
    end_record();
    return FALSE;
}

static void write_walk(pTHX_ const Site *site, HV *hash, const char *manner, Digests digests) {
    const Request *request = due_request(digests.contents, FALSE);
    if (request) show_table(aTHX_ request, site, hash);
    if (plan.request_count > 0) return;
    begin_record("walk");
    add_text(manner);
    add_number(HvUSEDKEYS(hash));
    add_number(digests.contents);
    add_number(digests.order);
    add_site(site);
    end_record();
}

void log_walk(pTHX_ const Site *site, HV *hash) {
    if (has_room_for(aTHX_ hash)) write_walk(aTHX_ site, hash, "list", digest_hash(aTHX_ hash));
}

static void log_hashes_in(pTHX_ const Site *site, SV *data, PTR_TBL_t *seen, int depth) {
    SV *inner = data && SvROK(data) ? SvRV(data) : NULL;
    if (!inner || depth > DEEPEST_NESTING || SvRMAGICAL(inner) || ptr_table_fetch(seen, inner)) return;
    ptr_table_store(seen, inner, inner);

    if (SvTYPE(inner) == SVt_PVHV) {
        Cursor cursor = start_cursor(aTHX_ (HV *)inner);
        HE *entry;
        log_walk(aTHX_ site, (HV *)inner);
        while ((entry = next_entry(aTHX_ &cursor))) log_hashes_in(aTHX_ site, HeVAL(entry), seen, depth + 1);
    } else if (SvTYPE(inner) == SVt_PVAV) {
        SSize_t i;
        for (i = 0; i <= AvFILLp((AV *)inner); i++) log_hashes_in(aTHX_ site, AvARRAY((AV *)inner)[i], seen, depth + 1);
    } else {
        log_hashes_in(aTHX_ site, inner, seen, depth + 1);
    }
}

/* Logs the walks that an XS function such as Dumper is about to make. */
void log_nested_walks(pTHX_ const Site *site, SV *data) {
    PTR_TBL_t *seen = ptr_table_new();
    log_hashes_in(aTHX_ site, data, seen, 0);
    ptr_table_free(seen);
}

/* PL_op is about to reset the iterator of the hash. */
void log_reset(pTHX_ HV *hash) {
    Notes *notes = is_iterating(aTHX_ hash) && PL_curcop ? find_notes(aTHX_ hash) : NULL;
    if (notes) notes->loop_reset_at = site_of_op(aTHX_ "reset");
}

/* Ends a record with the key that `each` has just returned, unless it has come to the end. */
static void end_with_current_key(pTHX_ HV *hash) {
    const HE *entry = HvEITER_get(hash);
    if (entry) add_bytes(HeKEY(entry), HeKLEN(entry));
    end_record();
}

static void log_loop_start(pTHX_ const Site *site, HV *hash, Notes *notes) {
    const Notes before = *notes;
    Digests digests;
    notes->loop_steps = 0;
    notes->loop_reset_at = NULL;
    notes->loop_request = NULL;
    if (!has_room_for(aTHX_ hash)) return;

    digests = digest_hash(aTHX_ hash);
    write_walk(aTHX_ site, hash, "each", digests);
    /* XS code resets an iterator unseen. Then only the keys tell that the unfinished loop was on this very hash. */
    if (before.loop_steps > 0 && (before.loop_reset_at || before.loop_contents == digests.contents) &&
        restarts_left-- > 0) {
        begin_record("restart");
        add_number(before.loop_contents);
        add_number(before.loop_steps);
        add_site(before.loop_reset_at);
        add_site(site);
        end_with_current_key(aTHX_ hash);
    }
    notes->loop_contents = digests.contents;
    notes->loop_request = due_request(digests.contents, TRUE);
}

/* The `while` that was entered last, until an `each` has run. */
static const COP *entered_statement;
static I32 entered_context;

static OP *hook_loop_entry(pTHX) {
    OP *next = run_op();
    entered_statement = PL_curcop;
    entered_context = cxstack_ix;
    return next;
}

void hook_loops(Hook *hooks) {
    hooks[OP_ENTERLOOP] = hook_loop_entry;
}

/* Whether `each` takes up an iteration that was left, as by `last`: at another place, or in a `while` that starts anew. */
static bool is_resuming(pTHX_ const Notes *notes) {
    return notes->loop_op != PL_op || (entered_statement == PL_curcop && entered_context == cxstack_ix);
}

static void log_resumption(pTHX_ HV *hash, const Notes *notes) {
    const Site *site = site_of_op(aTHX_ "each");
    begin_record("resume");
    add_number(digest_hash(aTHX_ hash).contents);
    add_number(notes->loop_steps);
    add_site(site);
    end_with_current_key(aTHX_ hash);
}

/* Runs OP_EACH. `starting_site` is NULL in the middle of a loop. */
OP *run_logged_each(pTHX_ HV *hash, const Site *starting_site) {
    Notes *notes = make_notes(aTHX_ hash);
    OP *next = run_op();
    if (starting_site) log_loop_start(aTHX_ starting_site, hash, notes);
    else if (is_resuming(aTHX_ notes) && resumptions_left-- > 0) log_resumption(aTHX_ hash, notes);

    entered_statement = NULL;
    notes->loop_op = PL_op;
    notes->loop_steps++;
    if (notes->loop_request && notes->loop_request->step == notes->loop_steps) {
        const Site *site = site_of_op(aTHX_ "each");
        begin_record("step");
        add_number(notes->loop_request - plan.requests);
        add_site(site);
        end_with_current_key(aTHX_ hash);
    }
    if (!is_iterating(aTHX_ hash)) notes->loop_steps = 0;
    return next;
}
