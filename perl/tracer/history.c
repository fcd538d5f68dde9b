/* Notes how each hash came by its buckets: kept from an earlier use, or made ready for a list of pairs. These are what
 * a port most often gets wrong, and the table alone does not show them.
 */
#include "tracer.h"

#define FEWEST_BUCKETS 8

static bool has_grown(const HV *hash) {
    return HvMAX(hash) + 1 > FEWEST_BUCKETS;
}

/* Starts the history of a hash that is being emptied or made. Returns NULL if there is nothing worth noting. */
static Notes *start_history(pTHX_ const HV *hash, bool is_notable) {
    Notes *notes = is_notable ? make_notes(aTHX_ hash) : find_notes(aTHX_ hash);
    if (!notes) return NULL;
    notes->kept_buckets = notes->list_pairs = 0;
    notes->kept_at = notes->list_at = NULL;
    notes->only_declared = FALSE;
    return is_notable ? notes : NULL;
}

/* `my %h` */
void note_declaration(pTHX_ HV *hash) {
    Notes *notes = start_history(aTHX_ hash, has_grown(hash));
    if (!notes) return;
    notes->kept_buckets = HvMAX(hash) + 1;
    notes->kept_at = site_of_op(aTHX_ "my");
    notes->only_declared = TRUE;
}

/* `my ($x, %h)` is one op. */
static OP *hook_declarations(pTHX) {
    const int count = PL_op->op_private & OPpLVAL_INTRO ? PL_op->op_private & OPpPADRANGE_COUNTMASK : 0;
    int i;
    for (i = 0; i < count; i++) {
        SV *variable = PAD_SV(PL_op->op_targ + i);
        if (SvTYPE(variable) == SVt_PVHV) note_declaration(aTHX_ (HV *)variable);
    }
    return run_op();
}

static void note_list(pTHX_ const HV *hash, SSize_t pairs) {
    Notes *notes;
    if (pairs < FEWEST_BUCKETS) return;
    notes = make_notes(aTHX_ hash);
    notes->list_pairs = pairs;
    notes->list_at = site_of_op(aTHX_ "list");
}

static void note_assignment(pTHX_ HV *hash, SSize_t pairs) {
    Notes *notes = find_notes(aTHX_ hash);
    /* In `my %h = (...)` it is the declaration that kept the buckets. */
    if (notes && notes->only_declared && HvUSEDKEYS(hash) == 0 && notes->kept_buckets == HvMAX(hash) + 1) {
        notes->only_declared = FALSE;
    } else if ((notes = start_history(aTHX_ hash, has_grown(hash)))) {
        notes->kept_buckets = HvMAX(hash) + 1;
        notes->kept_at = site_of_op(aTHX_ "clear");
    }
    note_list(aTHX_ hash, pairs);
}

/* `%h = (...)`. The stack holds a mark, the values, another mark and the variables. */
static OP *hook_list_assignment(pTHX) {
    SSize_t values_left = TOPMARK - PL_markstack_ptr[-1];
    SV **variable;
    for (variable = PL_stack_base + TOPMARK + 1; variable <= PL_stack_sp; variable++) {
        const svtype type = *variable ? SvTYPE(*variable) : SVt_NULL;
        if (type == SVt_PVHV) note_assignment(aTHX_ (HV *)*variable, values_left / 2);
        values_left = type == SVt_PVHV || type == SVt_PVAV ? 0 : values_left - 1;
    }
    return run_op();
}

/* `{ ... }` */
static OP *hook_anonymous_hash(pTHX) {
    const SSize_t pairs = (PL_stack_sp - PL_stack_base - TOPMARK) / 2;
    OP *next = run_op();
    const HV *hash = (HV *)(SvROK(*PL_stack_sp) ? SvRV(*PL_stack_sp) : *PL_stack_sp);
    start_history(aTHX_ hash, FALSE);
    note_list(aTHX_ hash, pairs);
    return next;
}

/* walks.c has the hook on a `my %h` that stands alone. */
void hook_history(Hook *hooks) {
    hooks[OP_PADRANGE] = hook_declarations;
    hooks[OP_AASSIGN] = hook_list_assignment;
    hooks[OP_ANONHASH] = hook_anonymous_hash;
}
