/* Gives each place that walks a hash an id that is the same in every run, and reports it when it is first reached. */
#include "tracer.h"

#define SITE_CHAINS 4096
#define REMEMBERED_OPS 8191
/* A site whose keys are addresses shows it early. */
#define WALKS_CHECKED_FOR_ADDRESSES 16
#define KEYS_CHECKED_FOR_ADDRESSES 8

static Site *chains[SITE_CHAINS];
static char first_folder[MAXPATHLEN];

static void get_working_folder(char *folder) {
    dSAVE_ERRNO;
    if (!getcwd(folder, MAXPATHLEN)) *folder = '\0';
    RESTORE_ERRNO;
}

void start_sites(pTHX) {
    PERL_UNUSED_CONTEXT;
    get_working_folder(first_folder);
}

/* The number in `(eval 12)` depends on what ran before, so it is left out. */
static const char *file_of(const COP *cop) {
    const char *file = cop ? CopFILE(cop) : NULL;
    if (!file) return "";
    return strnEQ(file, "(eval ", 6) ? "(eval)" : file;
}

/* FNV-1a, over a text and then a number. */
static uint64_t extend_id(uint64_t id, const char *text, uint64_t number) {
    const uint64_t prime = UINT64_C(0x100000001b3);
    for (; *text; text++) id = (id ^ (U8)*text) * prime;
    return (id * prime ^ number) * prime;
}

static Site *site_at(const char *kind, const char *module, const COP *statement, unsigned earlier_alike, Frame frame) {
    const COP *caller = statement_of_frame(frame);
    const line_t caller_line = caller ? CopLINE(caller) : 0;
    const uint64_t place = extend_id(UINT64_C(0xcbf29ce484222325), file_of(statement), CopLINE(statement));
    const uint64_t id = extend_id(extend_id(place, kind, earlier_alike), module, 0);
    const uint64_t call_id = extend_id(id, file_of(caller), caller_line);
    Site **chain = &chains[call_id % SITE_CHAINS];
    Site *site;
    char folder[MAXPATHLEN];

    for (site = *chain; site; site = site->next) {
        if (site->call_id == call_id) return site;
    }
    Newx(site, 1, Site);
    *site = (Site){id, call_id, planned_order(id), WALKS_CHECKED_FOR_ADDRESSES, *chain};
    if (site->order == UNCHANGED) site->order = planned_order(call_id);
    *chain = site;

    get_working_folder(folder);
    begin_record("site");
    add_number(id);
    add_number(call_id);
    add_text(kind);
    add_text(module);
    add_number(is_users_code(statement));
    add_text(file_of(statement));
    add_number(CopLINE(statement));
    add_number(earlier_alike);
    add_text(file_of(caller));
    add_number(caller_line);
    add_text(first_folder);
    add_text(folder);
    end_record();
    /* A forked child may refer to this site, and outlive a parent that is killed. */
    flush_records();
    return site;
}

/* What tells one op and its callers from all others. An eval's ops are freed, and the next may get the same
 * addresses, but not the same sequence numbers. */
typedef struct {
    const void *op, *kind, *module, *outer, *returns_to;
    U32 sequence, outer_sequence;
} Circumstances;

/* Where to keep the site of PL_op, which is too slow to work out for each walk. It holds NULL until that is known. */
static Site **remembered_site(pTHX_ const char *kind, const char *module, Frame outer) {
    static struct Memory {
        Circumstances circumstances;
        Site *site;
    } memories[REMEMBERED_OPS];

    const U32 outer_sequence = outer.cop ? outer.cop->cop_seq : 0;
    const Circumstances now = {PL_op, kind, module, outer.cop, outer.returns_to, PL_curcop->cop_seq, outer_sequence};
    struct Memory *memory = &memories[(PTR2UV(PL_op) + 31 * PTR2UV(outer.cop) + now.sequence) % REMEMBERED_OPS];
    if (memNE(&memory->circumstances, &now, sizeof now)) *memory = (struct Memory){now, NULL};
    return &memory->site;
}

static Site *site_here(pTHX_ const char *kind, const char *module) {
    const Frame caller = find_frame(aTHX_ NULL, is_users_code);
    Site **site = remembered_site(aTHX_ kind, module, caller);
    if (!*site) {
        unsigned earlier_alike;
        const COP *statement = statement_of_op(aTHX_ &earlier_alike);
        *site = site_at(kind, module, statement, earlier_alike, caller);
    }
    return *site;
}

Site *site_of_op(pTHX_ const char *kind) {
    return site_here(aTHX_ kind, "");
}

/* These modules reach their XS code through Perl subs of their own, as Dumper() does. */
static bool is_outside_serializers(const COP *cop) {
    dTHX;
    const char *package = CopSTASHPV(cop);
    return !package || (strNE(package, "Data::Dumper") && strNE(package, "Storable") && strNE(package, "JSON"));
}

/* The statement that called into the module. */
Site *site_of_module_call(pTHX_ const char *kind, const char *module) {
    Frame call;
    if (is_outside_serializers(PL_curcop)) return site_here(aTHX_ kind, module);
    call = find_frame(aTHX_ NULL, is_outside_serializers);
    if (!call.cop) return site_here(aTHX_ kind, module);
    return site_at(kind, module, statement_of_frame(call), 0, find_frame(aTHX_ call.cop, is_users_code));
}

/* Whether a scalar, array, hash or sub of this program can lie at the address. */
static bool is_in_arena(pTHX_ UV address) {
    const SV *arena;
    /* The first cell of an arena holds the link to the next arena, and the number of cells. */
    for (arena = PL_sv_arenaroot; arena; arena = (const SV *)SvANY(arena)) {
        if (address > PTR2UV(arena) && address < PTR2UV(arena + SvREFCNT(arena))) {
            return (address - PTR2UV(arena)) % sizeof(SV) == 0;
        }
    }
    return FALSE;
}

/* As in `$seen{$object}`, whose key is like `HASH(0x55d0c1a2b3c8)`, or `$seen{refaddr $object}`. */
static bool is_address(pTHX_ const char *key, STRLEN length) {
    const char *hexadecimal = strstr(key, "(0x");
    UV number;
    if (hexadecimal) return hexadecimal > key && isUPPER(hexadecimal[-1]) && isXDIGIT(hexadecimal[3]);
    return grok_number(key, length, &number) == IS_NUMBER_IN_UV && number % sizeof(void *) == 0 &&
           is_in_arena(aTHX_ number);
}

void check_for_addresses(pTHX_ Site *site, HV *hash) {
    Cursor cursor;
    HE *entry;
    int keys_left = KEYS_CHECKED_FOR_ADDRESSES;
    if (site->address_checks_left == 0) return;
    site->address_checks_left--;

    cursor = start_cursor(aTHX_ hash);
    while (keys_left-- > 0 && (entry = next_entry(aTHX_ &cursor))) {
        if (!is_address(aTHX_ HeKEY(entry), HeKLEN(entry))) continue;
        site->address_checks_left = 0;
        begin_record("addresses");
        add_number(site->id);
        end_record();
        return;
    }
}
