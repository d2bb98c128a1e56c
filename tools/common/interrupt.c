#include "common/interrupt.h"

#include "base/clock.h"
#include "base/memory.h"

#include <signal.h>
#include <stdatomic.h>

/* timeout(1) and some shells deliver one signal twice. Two that are this close count as one. */
enum { ECHO_MILLISECONDS = 100 };

static atomic_int caught;
static atomic_llong first_caught_at; /* in milliseconds; 0 before that */

static void end_by(int number)
{
    signal(number, SIG_DFL);
    raise(number);
}

static void catch_signal(int number)
{
    const long long now = (long long)(1000 * ldpc_seconds()) + 1;
    long long first = 0;
    if (atomic_compare_exchange_strong(&first_caught_at, &first, now)) {
        atomic_store(&caught, number);
    } else if (number == SIGINT && now - first >= ECHO_MILLISECONDS) {
        end_by(number);
    }
}

void cli_catch_interrupts(void)
{
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP};
    struct sigaction action = {.sa_handler = catch_signal, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    for (size_t i = 0; i < LDPC_COUNT(signals); i++) {
        struct sigaction before;
        if (sigaction(signals[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN) {
            sigaction(signals[i], &action, NULL);
        }
    }
}

bool cli_interrupted(void)
{
    return atomic_load(&caught) != 0;
}

static bool is_cancelled(void *session)
{
    cli_show_activity(session);
    return cli_interrupted();
}

void cli_cancel_on_interrupt(cli_session *cli)
{
    cli_catch_interrupts();
    cli->ctx.cancelled = is_cancelled;
}

void cli_pass_on_interrupt(void)
{
    if (cli_interrupted()) {
        end_by(atomic_load(&caught));
    }
}
