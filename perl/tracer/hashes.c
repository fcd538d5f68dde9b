/* Looks at a hash without touching it. */
#include "tracer.h"

/* Notes are kept beside the hashes, by address: magic on a hash would change how perl treats it. Nothing says when a
 * hash is freed, so notes may be those of an earlier hash, and whoever reads them checks that they fit. */
static PTR_TBL_t *notes_by_hash;

bool is_tied(pTHX_ HV *hash) {
    PERL_UNUSED_CONTEXT;
    return SvRMAGICAL(hash) && mg_find((SV *)hash, PERL_MAGIC_tied);
}

bool is_iterating(pTHX_ HV *hash) {
    PERL_UNUSED_CONTEXT;
    return HvRITER_get(hash) != -1;
}

Cursor start_cursor(pTHX_ HV *hash) {
    Cursor cursor = {hash, 0, 0, NULL};
#ifdef PERL_HASH_RANDOMIZE_KEYS
    /* A hash gets its mask with its iterator. With PERL_PERTURB_KEYS=0 the bits that it will come from stand still. */
    cursor.mask = SvOOK(hash) ? HvAUX(hash)->xhv_rand : (U32)PL_hash_rand_bits;
#endif
    return cursor;
}

/* hv_iternext, on a cursor of its own. */
HE *next_entry(pTHX_ Cursor *cursor) {
    HV *hash = cursor->hash;
    HE *entry = cursor->entry;
    do {
        if (entry) entry = HeNEXT(entry);
        while (!entry && HvARRAY(hash) && cursor->buckets_passed <= HvMAX(hash)) {
            entry = HvARRAY(hash)[(cursor->buckets_passed++ ^ cursor->mask) & HvMAX(hash)];
        }
    } while (entry && HeVAL(entry) == &PL_sv_placeholder);
    return cursor->entry = entry;
}

Notes *find_notes(pTHX_ const HV *hash) {
    return notes_by_hash ? (Notes *)ptr_table_fetch(notes_by_hash, hash) : NULL;
}

Notes *make_notes(pTHX_ const HV *hash) {
    Notes *notes = find_notes(aTHX_ hash);
    if (notes) return notes;
    if (!notes_by_hash) notes_by_hash = ptr_table_new();
    Newxz(notes, 1, Notes);
    ptr_table_store(notes_by_hash, hash, notes);
    return notes;
}
