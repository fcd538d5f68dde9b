/* Finds the statement that is running, and those that called it.
 *
 * PL_curcop is not enough. Perl optimises away the marker of a block's only statement and of an `elsif`, and in a
 * loop's condition PL_curcop is still the last statement of the body. The op tree has the right one.
 */
#include "tracer.h"

/* How far up the call stack to look. This runs for every walk. */
#define MOST_CONTEXTS 200
#define REMEMBERED_STATEMENTS 4096

static char **installed_folders;
static size_t installed_folder_count;

void set_installed_folders(pTHX_ SV **folders, size_t count) {
    Newx(installed_folders, count + 1, char *);
    for (; installed_folder_count < count; installed_folder_count++) {
        installed_folders[installed_folder_count] = savesvpv(folders[installed_folder_count]);
    }
}

static bool is_users_file(const char *file) {
    size_t i;
    /* local::lib and Carton install into lib/perl5. */
    if (!file || strnEQ(file, "(eval ", 6) || strstr(file, "/lib/perl5/")) return FALSE;
    for (i = 0; i < installed_folder_count; i++) {
        const size_t length = strlen(installed_folders[i]);
        if (strnEQ(file, installed_folders[i], length) && file[length] == '/') return FALSE;
    }
    return TRUE;
}

/* Whether the statement is in a file that the user is likely to have written. */
bool is_users_code(const COP *cop) {
    static struct Answer {
        const COP *cop;
        U32 sequence; /* tells a statement from an earlier one at the same address */
        bool is_users;
    } answers[REMEMBERED_STATEMENTS];

    struct Answer *answer = &answers[PTR2UV(cop) / sizeof(void *) % REMEMBERED_STATEMENTS];
    if (answer->cop != cop || answer->sequence != cop->cop_seq) {
        *answer = (struct Answer){cop, cop->cop_seq, is_users_file(CopFILE(cop))};
    }
    return answer->is_users;
}

/* The innermost wanted frame, or one without a statement. If `after` is given, the frame lies beyond that statement's. */
Frame find_frame(pTHX_ const COP *after, bool (*wanted)(const COP *)) {
    const PERL_SI *stack;
    int contexts_left = MOST_CONTEXTS;
    for (stack = PL_curstackinfo; stack; stack = stack->si_prev) {
        I32 i;
        for (i = stack->si_cxix; i >= 0 && contexts_left-- > 0; i--) {
            const PERL_CONTEXT *context = &stack->si_cxstack[i];
            const bool is_sub = CxTYPE(context) == CXt_SUB;
            const bool is_other_source = CxTYPE(context) == CXt_EVAL && (CxOLD_OP_TYPE(context) == OP_ENTEREVAL ||
                                                                        CxOLD_OP_TYPE(context) == OP_REQUIRE);
            const COP *cop = context->blk_oldcop;
            if (!cop || !(is_sub || is_other_source)) continue;
            if (!after && wanted(cop)) return (Frame){cop, is_sub ? context->blk_sub.retop : NULL};
            if (cop == after) after = NULL;
        }
    }
    return (Frame){NULL, NULL};
}

typedef struct {
    /* The op to find, or else the call that returns to `returns_to` */
    const OP *target;
    const OP *returns_to;
    /* The statement that the search is in */
    const COP *statement;
    unsigned alike_so_far, alike_before_statement;
} Search;

/* The type that the op had before the optimiser made it do nothing. */
static OPCODE original_type(const OP *op) {
    return op->op_type == OP_NULL ? (OPCODE)op->op_targ : op->op_type;
}

static bool may_flatten_hash(const OP *op) {
    const U8 want = op->op_flags & OPf_WANT;
    const bool is_hash = op->op_type == OP_PADHV || op->op_type == OP_RV2HV;
    return is_hash && !(op->op_flags & OPf_REF) && want != OPf_WANT_SCALAR && want != OPf_WANT_VOID;
}

/* Whether both are `keys`, say, or both a flattened hash. */
static bool is_alike(const OP *op, const OP *target) {
    return may_flatten_hash(target) ? may_flatten_hash(op) : original_type(op) == target->op_type;
}

/* Searches `op`, its later siblings and all that is beneath them, which is roughly the order of the source. */
static bool search_from(const OP *op, Search *search) {
    for (; op; op = OpSIBLING(op)) {
        if (original_type(op) == OP_NEXTSTATE || original_type(op) == OP_DBSTATE) {
            search->statement = (const COP *)op;
            search->alike_before_statement = search->alike_so_far;
        }
        if (search->target ? op == search->target : op->op_type == OP_ENTERSUB && op->op_next == search->returns_to) {
            return search->statement != NULL;
        }
        if (search->target && is_alike(op, search->target)) search->alike_so_far++;
        if (op->op_flags & OPf_KIDS) {
            const Search outside = *search;
            if (search_from(cUNOPx(op)->op_first, search)) return TRUE;
            search->statement = outside.statement;
            search->alike_before_statement = outside.alike_before_statement;
        }
    }
    return FALSE;
}

/* The statement that PL_op belongs to. Perl knows only the line on which a statement starts, so this also counts the
 * ops of the same kind that come earlier in it: with that, the command finds the op's own line in the source. */
const COP *statement_of_op(pTHX_ unsigned *earlier_alike) {
    const CV *running = find_runcv(NULL);
    const OP *sub_root = running && !CvISXSUB(running) ? CvROOT(running) : NULL;
    const OP *starts[] = {(const OP *)PL_curcop, sub_root, PL_in_eval ? PL_eval_root : NULL, PL_main_root};
    size_t i;
    for (i = 0; i < sizeof starts / sizeof *starts; i++) {
        Search search = {PL_op, NULL, NULL, 0, 0};
        if (!search_from(starts[i], &search)) continue;
        *earlier_alike = search.alike_so_far - search.alike_before_statement;
        return search.statement;
    }
    *earlier_alike = 0;
    return PL_curcop;
}

/* The statement that `caller` would name. */
const COP *statement_of_frame(Frame frame) {
    Search search = {NULL, frame.returns_to, NULL, 0, 0};
    return frame.returns_to && search_from((const OP *)frame.cop, &search) ? search.statement : frame.cop;
}
