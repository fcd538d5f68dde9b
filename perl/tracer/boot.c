/* The functions that load.pl calls, and the loop that runs the program's ops. */
#include "tracer.h"

#include "XSUB.h"

/* op_type is a field of nine bits. */
static Hook hooks[1 << 9];
static runops_proc_t untraced_loop;

#ifdef MULTIPLICITY
/* The tracer's state is not locked, so threads that the program starts run untraced. */
static PerlInterpreter *traced_interpreter;
#define IS_TRACED_THREAD (aTHX == traced_interpreter)
#else
#define IS_TRACED_THREAD TRUE
#endif

/* Perl_runops_standard, with a hook around some op functions. Changing PL_ppaddr instead would miss the code that is
 * compiled by now, and `perl -MSome::Module` compiles its module before PERL5OPT loads the tracer. */
static int traced_loop(pTHX) {
    OP *op = PL_op;
    if (!IS_TRACED_THREAD) return untraced_loop(aTHX);
    if (plan.logs_destructions) log_destruction(aTHX);
    while (op) {
        const Hook hook = hooks[op->op_type];
        PL_op = op = hook ? hook(aTHX) : op->op_ppaddr(aTHX);
    }
    PERL_ASYNC_CHECK();
    TAINT_NOT;
    return 0;
}

static void finish(pTHX_ void *unused) {
    PERL_UNUSED_ARG(unused);
    if (IS_TRACED_THREAD) close_trace();
}

/* start($folder, @folders_of_installed_modules) */
XS_INTERNAL(xs_start) {
    dXSARGS;
    const char *folder = SvPV_nolen(ST(0));
    read_plan(folder);
    open_trace(folder);
    set_installed_folders(aTHX_ &ST(1), items - 1);
    start_sites(aTHX);

    hook_walks(hooks);
    hook_modules(hooks);
    if (plan.logs_walks) {
        hook_forks(hooks);
        hook_loops(hooks);
    }
    if (plan.logs_destructions) hook_blessing(hooks);
    if (plan.request_count > 0) hook_history(hooks);
#ifdef MULTIPLICITY
    traced_interpreter = aTHX;
#endif
    untraced_loop = PL_runops;
    PL_runops = traced_loop;
    call_atexit(finish, NULL);
    XSRETURN_EMPTY;
}

/* watch($module, $function, \&sorting_version) */
XS_INTERNAL(xs_watch) {
    dXSARGS;
    PERL_UNUSED_VAR(items);
    watch_function(aTHX_ SvPV_nolen(ST(0)), SvPV_nolen(ST(1)), ST(2));
    XSRETURN_EMPTY;
}

XS_EXTERNAL(boot_PerlHash__Tracer) {
    dXSARGS;
    PERL_UNUSED_VAR(items);
    newXS("PerlHash::Tracer::start", xs_start, __FILE__);
    newXS("PerlHash::Tracer::watch", xs_watch, __FILE__);
    XSRETURN_EMPTY;
}
