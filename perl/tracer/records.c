/* Appends records to the trace.
 *
 * The file is open only during a write, so a program that closes or counts its descriptors notices nothing. Each write
 * holds whole records, so those of several processes do not mix.
 */
#include "tracer.h"

/* The first records are written at once, so that `exec`, `_exit` or a signal loses none. Only a walk log has so many
 * more that they are worth a buffer. */
#define UNBUFFERED_RECORDS 2000
#define BUFFER_BYTES 65536

static char path[MAXPATHLEN];
static char *buffer;
static size_t used, capacity;
static unsigned long records;
/* The process that is buffering, or 0. */
static Pid_t buffering_process;

static void append(const char *bytes, size_t length) {
    if (used + length > capacity) {
        capacity = 2 * (used + length);
        Renew(buffer, capacity, char);
    }
    Copy(bytes, buffer + used, length, char);
    used += length;
}

void flush_records(void) {
    dSAVE_ERRNO;
    const int file = open(path, O_WRONLY | O_APPEND);
    if (file >= 0) {
        /* The command notices a trace that lacks records, and the program must not. */
        const SSize_t written = write(file, buffer, used);
        PERL_UNUSED_VAR(written);
        close(file);
    }
    used = 0;
    RESTORE_ERRNO;
}

/* After a fork, what the buffer holds is for the parent to write. */
static void start_afresh_if_forked(void) {
    if (buffering_process && buffering_process != getpid()) used = records = buffering_process = 0;
}

void open_trace(const char *folder) {
    snprintf(path, sizeof path, "%s/trace", folder);
}

/* Asking for the process id with every record would take longer than the rest of the tracer. */
static OP *hook_fork(pTHX) {
    OP *next = run_op();
    start_afresh_if_forked();
    return next;
}

void hook_forks(Hook *hooks) {
    hooks[OP_FORK] = hooks[OP_OPEN] = hook_fork;
}

void begin_record(const char *name) {
    append(name, strlen(name));
}

void add_number(uint64_t number) {
    char field[24];
    char *start = field + sizeof field;
    do {
        *--start = (char)('0' + number % 10);
    } while (number /= 10);
    *--start = '\t';
    append(start, field + sizeof field - start);
}

/* All but printable ASCII is written as in a URL. */
void add_bytes(const char *bytes, size_t length) {
    size_t i;
    append("\t", 1);
    for (i = 0; i < length; i++) {
        const U8 byte = bytes[i];
        const char escape[] = {'%', "0123456789abcdef"[byte >> 4], "0123456789abcdef"[byte & 15]};
        if (byte < ' ' || byte > '~' || byte == '%') append(escape, sizeof escape);
        else append(bytes + i, 1);
    }
}

void add_text(const char *text) {
    add_bytes(text, text ? strlen(text) : 0);
}

void end_record(void) {
    append("\n", 1);
    if (plan.logs_walks && ++records == UNBUFFERED_RECORDS) {
        append(STR_WITH_LEN("buffering\n"));
        flush_records();
        buffering_process = getpid();
    }
    if (!buffering_process || used >= BUFFER_BYTES) flush_records();
}

void close_trace(void) {
    start_afresh_if_forked();
    if (!buffering_process) return;
    append(STR_WITH_LEN("flushed\n"));
    flush_records();
    buffering_process = 0;
}
