/* Gives a walk's keys sorted, or sorted backwards, as if the program had asked for that. */
#include "tracer.h"

static int compare_keys(const void *one, const void *other) {
    dTHX;
    return sv_cmp_flags(*(SV *const *)one, *(SV *const *)other, 0);
}

static int compare_keys_backwards(const void *one, const void *other) {
    return compare_keys(other, one);
}

/* Sorts groups of `width` items by their first, which is a key. Items only change places, so values stay aliases. */
void reorder_list(pTHX_ SV **items, size_t count, size_t width, Order order) {
    size_t i;
    PERL_UNUSED_CONTEXT;
    /* A tied hash may have anything for keys, and comparing objects could run the program's code. */
    for (i = 0; i < count; i += width) {
        if (SvROK(items[i]) || !SvOK(items[i])) return;
    }
    qsort(items, count / width, width * sizeof *items, order == REVERSED ? compare_keys_backwards : compare_keys);
}

/* A value of a tied hash has yet to be fetched, and carries its key for that. */
static SV *key_of_tied_value(pTHX_ SV *value) {
    const MAGIC *magic = SvMAGICAL(value) ? mg_find(value, PERL_MAGIC_tiedelem) : NULL;
    return magic && magic->mg_len == HEf_SVKEY ? (SV *)magic->mg_ptr : &PL_sv_undef;
}

/* Puts the values in the order of their keys, so that they still line up with a reordered `keys`. */
void reorder_values(pTHX_ SV **values, size_t count, HV *hash, Order order) {
    const bool tied = is_tied(aTHX_ hash);
    Cursor cursor = start_cursor(aTHX_ hash);
    SV **pairs;
    size_t i;

    Newx(pairs, 2 * count, SV *);
    for (i = 0; i < count; i++) {
        pairs[2 * i] = tied ? key_of_tied_value(aTHX_ values[i]) : hv_iterkeysv(next_entry(aTHX_ &cursor));
        pairs[2 * i + 1] = values[i];
    }
    reorder_list(aTHX_ pairs, 2 * count, 2, order);
    for (i = 0; i < count; i++) values[i] = pairs[2 * i + 1];
    Safefree(pairs);
}

/* A reordered loop of `each` goes through a list of the keys that the hash had at the start. Its place in the list is
 * kept in the hash's own RITER, so whatever resets the iterator, in Perl or in XS, also ends the loop. */
void start_reordered_loop(pTHX_ HV *hash, Order order) {
    Notes *notes = make_notes(aTHX_ hash);
    Cursor cursor = start_cursor(aTHX_ hash);
    AV *keys = newAV();
    HE *entry;

    while ((entry = next_entry(aTHX_ &cursor))) av_push(keys, newSVhek(HeKEY_hek(entry)));
    reorder_list(aTHX_ AvARRAY(keys), AvFILLp(keys) + 1, 1, order);
    SvREFCNT_dec(notes->reordered_keys);
    notes->reordered_keys = keys;
    HvRITER_set(hash, 0);
}

/* Perl's own loops have an EITER. */
bool is_in_reordered_loop(pTHX_ HV *hash) {
    const Notes *notes;
    if (!is_iterating(aTHX_ hash) || HvEITER_get(hash)) return FALSE;
    notes = find_notes(aTHX_ hash);
    return notes && notes->reordered_keys;
}

/* pp_each, for a reordered loop. Keys that have been deleted since the start are passed over. */
OP *step_reordered_loop(pTHX_ HV *hash) {
    dSP;
    Notes *notes = find_notes(aTHX_ hash);
    AV *keys = notes->reordered_keys;
    I32 next = HvRITER_get(hash);

    while (next <= AvFILLp(keys) && !hv_exists_ent(hash, AvARRAY(keys)[next], 0)) next++;
    (void)POPs;
    if (next <= AvFILLp(keys)) {
        SV *key = AvARRAY(keys)[next];
        HvRITER_set(hash, next + 1);
        XPUSHs(sv_mortalcopy(key));
        if (GIMME_V == G_LIST) XPUSHs(HeVAL(hv_fetch_ent(hash, key, FALSE, 0)));
    } else {
        hv_iterinit(hash);
        notes->reordered_keys = NULL;
        SvREFCNT_dec(keys);
        if (GIMME_V == G_SCALAR) XPUSHs(&PL_sv_undef);
    }
    RETURN;
}
