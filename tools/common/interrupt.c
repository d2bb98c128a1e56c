#include "common/interrupt.h"

#include "base/memory.h"

#include <signal.h>
#include <stdatomic.h>

static atomic_int caught;

static void catch_signal(int number)
{
    atomic_store(&caught, number);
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
    (void)session;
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
        signal(atomic_load(&caught), SIG_DFL);
        raise(atomic_load(&caught));
    }
}
