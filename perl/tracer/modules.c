/* The hook on calls of XS functions, whose walks run no op.
 *
 * load.pl names the functions that are known to walk hashes, each with a version that sorts. A call of one is a site
 * of the kind "module". Any other XS function that is handed a hash is reported as a "suspect".
 */
#include "tracer.h"

#define REMEMBERED_FUNCTIONS 1021

typedef struct Watched {
    const char *module, *function;
    SV *sorting_version;
    struct Watched *next;
} Watched;

static Watched *watched_functions;

void watch_function(pTHX_ const char *module, const char *function, SV *sorting_version) {
    Watched *watched;
    Newx(watched, 1, Watched);
    *watched = (Watched){savepv(module), savepv(function), newSVsv(sorting_version), watched_functions};
    watched_functions = watched;
}

typedef struct {
    const CV *code;
    XSUBADDR_t body;
    const Watched *watched;
    bool is_reported;
} Function;

static const char *module_of(pTHX_ CV *code) {
    const GV *glob = CvGV(code);
    const char *name = glob && GvSTASH(glob) ? HvNAME_get(GvSTASH(glob)) : NULL;
    return name ? name : "";
}

static Function *function_of(pTHX_ CV *code) {
    static Function functions[REMEMBERED_FUNCTIONS];
    Function *function = &functions[PTR2UV(code) % REMEMBERED_FUNCTIONS];
    const Watched *watched = watched_functions;
    const char *module;
    if (function->code == code && function->body == CvXSUB(code)) return function;

    module = module_of(aTHX_ code);
    while (watched && (strNE(watched->module, module) || strNE(watched->function, GvNAME(CvGV(code))))) {
        watched = watched->next;
    }
    *function = (Function){code, CvXSUB(code), watched, FALSE};
    return function;
}

/* The XS function that OP_ENTERSUB is about to call, if it is one. A constant is XS too, but ignores its arguments. */
static CV *called_xs_function(pTHX) {
    SV *callee = *PL_stack_sp;
    if (!callee) return NULL;
    if (SvROK(callee)) callee = SvRV(callee);
    else if (isGV_with_GP(callee)) callee = (SV *)GvCVu((GV *)callee);
    if (!callee || SvTYPE(callee) != SVt_PVCV) return NULL;
    return CvISXSUB((CV *)callee) && !CvCONST((CV *)callee) ? (CV *)callee : NULL;
}

static bool refers_to_hash(const SV *argument) {
    return argument && SvROK(argument) && SvTYPE(SvRV(argument)) == SVt_PVHV;
}

/* Data::Dumper's object holds the data among its settings. */
static SV *data_in(pTHX_ SV *argument, const Watched *watched) {
    const bool is_dumper = strEQ(watched->module, "Data::Dumper") && refers_to_hash(argument);
    SV **data = is_dumper ? hv_fetchs((HV *)SvRV(argument), "todump", FALSE) : NULL;
    return data ? *data : argument;
}

static void visit_watched(pTHX_ const Watched *watched, SV **arguments, SSize_t count) {
    const char *package = CopSTASHPV(PL_curcop);
    const Site *site;
    SSize_t i;
    /* This is the sorting version, calling the real one. */
    if (package && strEQ(package, "PerlHash::Tracer")) return;

    site = site_of_module_call(aTHX_ "module", watched->module);
    for (i = 0; plan.logs_walks && i < count; i++) {
        if (arguments[i]) log_nested_walks(aTHX_ site, data_in(aTHX_ arguments[i], watched));
    }
    if (site->order != UNCHANGED) *PL_stack_sp = watched->sorting_version;
}

static void visit_unknown(pTHX_ Function *function, SV **arguments, SSize_t count) {
    SSize_t i;
    for (i = 0; i < count && !function->is_reported; i++) {
        if (!refers_to_hash(arguments[i]) || SvOBJECT(SvRV(arguments[i]))) continue;
        site_of_module_call(aTHX_ "suspect", module_of(aTHX_ (CV *)function->code));
        function->is_reported = TRUE;
    }
}

static OP *hook_call(pTHX) {
    CV *code = called_xs_function(aTHX);
    if (code && PL_curcop) {
        Function *function = function_of(aTHX_ code);
        /* `&name;` passes on the caller's @_. */
        AV *passed_on = PL_op->op_flags & OPf_STACKED ? NULL : GvAV(PL_defgv);
        SV **arguments = passed_on ? AvARRAY(passed_on) : PL_stack_base + TOPMARK + 1;
        const SSize_t count = passed_on ? AvFILLp(passed_on) + 1 : PL_stack_sp - arguments;
        if (function->watched) visit_watched(aTHX_ function->watched, arguments, count);
        else visit_unknown(aTHX_ function, arguments, count);
    }
    return run_op();
}

void hook_modules(Hook *hooks) {
    hooks[OP_ENTERSUB] = hook_call;
}
