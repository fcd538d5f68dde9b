/* The hooks on the ops that walk a hash. Each lets perl do the work, and then looks at the result. */
#include "tracer.h"

/* As in `sort keys %h`. With a block, or numerically, two keys may tie and so stay in hash order. */
static bool is_sorted_at_once(const OP *walk) {
    const OP *next = walk->op_next;
    return next && next->op_type == OP_SORT && !(next->op_flags & OPf_STACKED) && !(next->op_private & OPpSORT_NUMERIC);
}

typedef enum { KEYS, VALUES, PAIRS } Listing;
static const char *const LISTING_KINDS[] = {"keys", "values", "%h"};

/* Runs an op that takes `operands` items from the stack and lists `hash`.
 * `hash` is NULL if only the op itself can find out which hash it is. */
static OP *run_listing(pTHX_ HV *hash, Listing listing, int operands) {
    const SSize_t first = PL_stack_sp - PL_stack_base + 1 - operands;
    const size_t width = listing == PAIRS ? 2 : 1;
    /* Values can tie in any sort, and still differ: two objects may have one name. */
    const bool is_sorted = listing == KEYS && is_sorted_at_once(PL_op);
    const bool has_table = hash && !is_tied(aTHX_ hash);
    size_t count;
    Site *site;
    OP *next;

    if (plan.logs_walks && has_table) log_reset(aTHX_ hash);
    next = run_op();
    count = PL_stack_sp - PL_stack_base + 1 - first;
    /* An lvalue sub returns the hash itself. */
    if (count % width != 0 || !PL_curcop) return next;
    if (count <= width && !plan.logs_walks) return next;

    site = site_of_listing(aTHX_ is_sorted ? "sorted" : LISTING_KINDS[listing], hash && !has_table);
    if (has_table && plan.logs_walks) log_walk(aTHX_ site, hash);
    if (count <= width || is_sorted) return next;
    if (has_table) check_for_addresses(aTHX_ site, hash);
    if (site->order == UNCHANGED) return next;

    if (listing == VALUES) reorder_values(aTHX_ PL_stack_base + first, count, hash, site->order);
    else reorder_list(aTHX_ PL_stack_base + first, count, width, site->order);
    return next;
}

static OP *run_keys_or_values(pTHX_ HV *hash, Listing listing) {
    if (GIMME_V == G_LIST) return run_listing(aTHX_ hash, listing, 1);
    if (plan.logs_walks) log_reset(aTHX_ hash);
    return run_op();
}

/* From 5.28 the op of `%h` also does the work of a `keys %h` that only counts or resets. */
static bool stands_for_keys(const OP *op) {
#ifdef OPpPADHV_ISKEYS
    return op->op_private & (op->op_type == OP_PADHV ? OPpPADHV_ISKEYS : OPpRV2HV_ISKEYS);
#else
    PERL_UNUSED_ARG(op);
    return FALSE;
#endif
}

static OP *run_whole_hash(pTHX_ HV *hash, int operands) {
    if (GIMME_V == G_LIST) return run_listing(aTHX_ hash, PAIRS, operands);
    if (plan.logs_walks && hash && stands_for_keys(PL_op)) log_reset(aTHX_ hash);
    return run_op();
}

/* `%h` for a lexical hash. With OPf_REF the op only hands the hash to another op. */
static OP *hook_lexical_hash(pTHX) {
    HV *hash = (HV *)PAD_SV(PL_op->op_targ);
    const bool declares = (PL_op->op_private & (OPpLVAL_INTRO | OPpPAD_STATE)) == OPpLVAL_INTRO;
    if (declares && plan.request_count > 0) note_declaration(aTHX_ hash);
    return PL_op->op_flags & OPf_REF ? run_op() : run_whole_hash(aTHX_ hash, 0);
}

/* The hash that a glob or a reference leads to, if that can be told without running any of the program's code. */
static HV *hash_behind(pTHX_ SV *operand) {
    if (SvGMAGICAL(operand) || PL_op->op_private & OPpLVAL_INTRO) return NULL;
    if (isGV_with_GP(operand)) return GvHV((GV *)operand);
    if (!SvROK(operand) || SvTYPE(SvRV(operand)) != SVt_PVHV) return NULL;
    if (SvAMAGIC(operand) && gv_fetchmeth_pvn(SvSTASH(SvRV(operand)), "(%{}", 4, -1, 0)) return NULL;
    return (HV *)SvRV(operand);
}

/* `%$reference`, and `%h` for a package's hash. */
static OP *hook_other_hash(pTHX) {
    return PL_op->op_flags & OPf_REF ? run_op() : run_whole_hash(aTHX_ hash_behind(aTHX_ *PL_stack_sp), 1);
}

/* A loop of `each` counts as one walk, at the op that starts it. A tied hash is left to the lines of its class. */
static OP *run_each(pTHX_ HV *hash) {
    Site *site = NULL;
    if (is_tied(aTHX_ hash) || !PL_curcop) return run_op();

    if (!is_iterating(aTHX_ hash) && (HvUSEDKEYS(hash) > 1 || plan.logs_walks)) {
        site = site_of_op(aTHX_ "each");
        check_for_addresses(aTHX_ site, hash);
        if (site->order != UNCHANGED) start_reordered_loop(aTHX_ hash, site->order);
    }
    if (is_in_reordered_loop(aTHX_ hash)) return step_reordered_loop(aTHX_ hash);
    return plan.logs_walks ? run_logged_each(aTHX_ hash, site) : run_op();
}

/* `type` is OP_EACH, OP_KEYS or OP_VALUES. */
static OP *run_walk(pTHX_ SV *hash, int type) {
    if (type == OP_EACH) return run_each(aTHX_ (HV *)hash);
    return run_keys_or_values(aTHX_ (HV *)hash, type == OP_KEYS ? KEYS : VALUES);
}

static OP *hook_walk(pTHX) {
    return run_walk(aTHX_ *PL_stack_sp, PL_op->op_type);
}

#if PERL_VERSION >= 26
/* `&CORE::keys(\%h)`, which may also be given an array. */
static OP *hook_core_sub(pTHX) {
    if (SvTYPE(*PL_stack_sp) != SVt_PVHV) return run_op();
    return run_walk(aTHX_ *PL_stack_sp, OP_EACH + (PL_op->op_private & 3));
}
#endif

#if PERL_VERSION < 24
/* `keys $reference`, which may also be given an array, and refuses an object. */
static OP *hook_walk_of_reference(pTHX) {
    SV *operand = *PL_stack_sp;
    SV *hash = !SvGMAGICAL(operand) && SvROK(operand) ? SvRV(operand) : NULL;
    const int type = PL_op->op_type;
    if (!hash || SvTYPE(hash) != SVt_PVHV || SvOBJECT(hash)) return run_op();
    return run_walk(aTHX_ hash, type == OP_REACH ? OP_EACH : type == OP_RKEYS ? OP_KEYS : OP_VALUES);
}
#endif

void hook_walks(Hook *hooks) {
    hooks[OP_EACH] = hooks[OP_KEYS] = hooks[OP_VALUES] = hook_walk;
    hooks[OP_PADHV] = hook_lexical_hash;
    hooks[OP_RV2HV] = hook_other_hash;
#if PERL_VERSION >= 26
    hooks[OP_AVHVSWITCH] = hook_core_sub;
#endif
#if PERL_VERSION < 24
    hooks[OP_REACH] = hooks[OP_RKEYS] = hooks[OP_RVALUES] = hook_walk_of_reference;
#endif
}
