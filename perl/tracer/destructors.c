/* Logs the order in which objects are destroyed. Perl frees a hash's values bucket by bucket, so their DESTROY methods
 * run in hash order, although no op walks the hash.
 */
#include "tracer.h"

#define MOST_DESTRUCTIONS 20000

/* An address is new in each run, so an object is known by how many were blessed before it. */
static PTR_TBL_t *numbers_by_object;

static OP *hook_bless(pTHX) {
    static UV objects;
    OP *next = run_op();
    if (!numbers_by_object) numbers_by_object = ptr_table_new();
    ptr_table_store(numbers_by_object, SvRV(*PL_stack_sp), INT2PTR(void *, ++objects));
    return next;
}

void hook_blessing(Hook *hooks) {
    hooks[OP_BLESS] = hook_bless;
}

/* The object, if PL_op is the first op of a DESTROY method that perl itself has called. */
static const SV *dying_object(pTHX) {
    const PERL_CONTEXT *call = cxstack_ix >= 0 ? &cxstack[cxstack_ix] : NULL;
    AV *arguments = GvAV(PL_defgv);
    const SV *self;
    if (PL_curstackinfo->si_type != PERLSI_DESTROY || !call || CxTYPE(call) != CXt_SUB) return NULL;
    if (PL_op != CvSTART(call->blk_sub.cv) || !arguments || AvFILLp(arguments) != 0) return NULL;
    self = AvARRAY(arguments)[0];
    return self && SvROK(self) ? SvRV(self) : NULL;
}

/* To be called whenever perl starts to run ops from C. */
void log_destruction(pTHX) {
    static long destructions_left = MOST_DESTRUCTIONS;
    const SV *object = numbers_by_object ? dying_object(aTHX) : NULL;
    const UV number = object ? PTR2UV(ptr_table_fetch(numbers_by_object, object)) : 0;
    const Site *site;
    if (number == 0 || !PL_curcop || destructions_left-- <= 0) return;

    site = site_of_statement(aTHX_ "destroy");
    begin_record("destroyed");
    add_number(number);
    add_number(site->call_id);
    end_record();
}
