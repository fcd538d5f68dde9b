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

/* What a site does. An op that walks both tied and plain hashes is two sites, since only one may be at fault. */
typedef struct {
    const char *kind, *module;
    bool is_tied;
} Walk;

static Site *site_at(Walk walk, const COP *statement, unsigned earlier_alike, Frame frame) {
    const COP *caller = statement_of_frame(frame);
    const line_t caller_line = caller ? CopLINE(caller) : 0;
    const uint64_t line_id = extend_id(UINT64_C(0xcbf29ce484222325), file_of(statement), CopLINE(statement));
    const uint64_t id = extend_id(extend_id(line_id, walk.kind, earlier_alike), walk.module, walk.is_tied);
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
    add_text(walk.kind);
    add_text(walk.module);
    add_number(walk.is_tied);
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
    UV sequence, outer_sequence, is_tied; /* as wide as pointers, since padding would upset memNE */
} CallKey;

/* Where to keep the site of PL_op, which is too slow to work out for each walk. It holds NULL until that is known. */
static Site **remembered_site(pTHX_ Walk walk, Frame outer) {
    static struct Memory {
        CallKey key;
        Site *site;
    } memories[REMEMBERED_OPS];

    const U32 outer_sequence = outer.cop ? outer.cop->cop_seq : 0;
    const CallKey now = {
        PL_op, walk.kind, walk.module, outer.cop, outer.returns_to, PL_curcop->cop_seq, outer_sequence, walk.is_tied,
    };
    struct Memory *memory = &memories[(PTR2UV(PL_op) + 31 * PTR2UV(outer.cop) + now.sequence) % REMEMBERED_OPS];
    if (memNE(&memory->key, &now, sizeof now)) *memory = (struct Memory){now, NULL};
    return &memory->site;
}

static Site *site_here(pTHX_ Walk walk) {
    const Frame caller = find_frame(aTHX_ NULL, is_users_code);
    Site **site = remembered_site(aTHX_ walk, caller);
    if (!*site) {
        unsigned earlier_alike;
        const COP *statement = statement_of_op(aTHX_ &earlier_alike);
        *site = site_at(walk, statement, earlier_alike, caller);
    }
    return *site;
}

/* The statement that made the innermost wanted call. */
static Site *site_of_call(pTHX_ Walk walk, bool (*wanted)(const COP *)) {
    const Frame call = find_frame(aTHX_ NULL, wanted);
    if (!call.cop) return site_here(aTHX_ walk);
    return site_at(walk, statement_of_frame(call), 0, find_frame(aTHX_ call.cop, is_users_code));
}

static bool is_any_code(const COP *cop) {
    return cop != NULL;
}

/* A walk inside a method such as FIRSTKEY is done for a tied hash too. */
Site *site_of_listing(pTHX_ const char *kind, bool is_of_tied_hash) {
    const Walk walk = {kind, "", is_of_tied_hash || PL_curstackinfo->si_type == PERLSI_MAGIC};
    return is_core_sub_walk(PL_op) ? site_of_call(aTHX_ walk, is_any_code) : site_here(aTHX_ walk);
}

Site *site_of_op(pTHX_ const char *kind) {
    return site_of_listing(aTHX_ kind, FALSE);
}

/* The statement that ran last. This reads no op tree, which may be half freed while an object is destroyed. */
Site *site_of_statement(pTHX_ const char *kind) {
    PERL_UNUSED_CONTEXT;
    return site_at((Walk){kind, "", FALSE}, PL_curcop, 0, (Frame){NULL, NULL});
}

/* These modules reach their XS code through Perl subs of their own, as Dumper() does. */
static bool is_outside_serializers(const COP *cop) {
    dTHX;
    const char *package = CopSTASHPV(cop);
    return !package || (strNE(package, "Data::Dumper") && strNE(package, "Storable") && strNE(package, "JSON"));
}

/* The statement that called into the module. */
Site *site_of_module_call(pTHX_ const char *kind, const char *module) {
    const Walk walk = {kind, module, FALSE};
    return is_outside_serializers(PL_curcop) ? site_here(aTHX_ walk) : site_of_call(aTHX_ walk, is_outside_serializers);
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
