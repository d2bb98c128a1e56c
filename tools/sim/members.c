/* The members of the family that --rate or --length name, or the longest of --harq. */
#include "sim/job.h"

static bool add_member(sim_job *job, uint64_t sent)
{
    if (!ldpc_code_select(&job->cli.ctx, &job->code, sent)) {
        return false;
    }
    for (uint32_t i = 0; i < job->member_count; i++) {
        if (job->members[i] == sent) {
            ldpc_note(&job->cli.ctx, "the member of %u bits is named again, and is simulated once",
                      job->members[i]);
            return true;
        }
    }
    job->members[job->member_count++] = (uint32_t)sent;
    return true;
}

bool sim_read_members(sim_job *job)
{
    bool ok = cli_read_code(&job->cli, &job->input, &job->code, &job->encoder);
    job->link.code = &job->code;
    job->link.encoder = job->encoder;
    /* Without a payload no rate has a length, and the check says why. */
    ok = ok && (ldpc_link_payload(&job->link) > 0 || ldpc_link_check(&job->cli.ctx, &job->link));
    for (uint32_t i = 0; ok && i < cli_member_count(&job->named); i++) {
        ok = add_member(job, cli_member_length(&job->named, i, ldpc_link_payload(&job->link)));
    }
    const ldpc_harq *harq = &job->harq.protocol;
    if (ok && harq->rounds > 0) {
        ok = ldpc_harq_check(&job->cli.ctx, &job->link, harq) &&
             add_member(job, ldpc_harq_member(harq, harq->rounds - 1));
    }
    if (ok && job->member_count == 0) {
        job->members[job->member_count++] = ldpc_code_sent(&job->code);
    }
    return ok && ldpc_code_select(&job->cli.ctx, &job->code, job->members[0]) &&
           ldpc_link_check(&job->cli.ctx, &job->link);
}
