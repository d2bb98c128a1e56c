#include <ldpc/curve.h>

#include "base/memory.h"
#include "base/report.h"
#include "results/experiment.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <string.h>
#include <unistd.h>

#define TEMPORARY_SUFFIX ".new"

static bool write_durably(const char *path, const ldpc_curve *curve, const char *command)
{
    FILE *stream = fopen(path, "w");
    if (stream == NULL) {
        return false;
    }
    ldpc_curve_write(stream, curve, command);
    const bool written = fflush(stream) == 0 && !ferror(stream) && fsync(fileno(stream)) == 0;
    return fclose(stream) == 0 && written;
}

/*
 * A rename survives a power cut only once its folder is on the disk. A folder that cannot be opened, or a
 * file system that does not sync folders, is no reason to end a run. `path` is overwritten.
 */
static bool sync_folder(char *path)
{
    const int folder = open(dirname(path), O_RDONLY);
    if (folder < 0) {
        return true;
    }
    const bool synced = fsync(folder) == 0 || errno != EIO;
    close(folder);
    return synced;
}

bool ldpc_checkpoint_save(ldpc_context *ctx, const char *path, const ldpc_curve *curve, const char *command)
{
    const size_t size = strlen(path) + sizeof TEMPORARY_SUFFIX;
    char *temporary = ldpc_allocate(ctx, size, 1);
    if (temporary == NULL) {
        return false;
    }
    snprintf(temporary, size, "%s%s", path, TEMPORARY_SUFFIX);
    const bool renamed = write_durably(temporary, curve, command) && rename(temporary, path) == 0;
    const bool ok = renamed && sync_folder(temporary);
    if (!ok) {
        ldpc_set_error(ctx, LDPC_ERROR_IO, "%.300s: cannot write the checkpoint: %s", path, strerror(errno));
    }
    if (!renamed) {
        unlink(temporary);
    }
    ldpc_free(temporary);
    return ok;
}

bool ldpc_checkpoint_load(ldpc_context *ctx, const char *path, ldpc_curve *curve)
{
    FILE *stream = fopen(path, "rb");
    if (stream == NULL) {
        return errno == ENOENT ||
               LDPC_FAIL(ctx, LDPC_ERROR_IO, "%.300s: cannot open: %s", path, strerror(errno));
    }
    ldpc_curve saved;
    const bool ok =
        ldpc_curve_read(ctx, stream, path, &saved) &&
        ldpc_curve_check_experiment(ctx, &saved, path, curve, "this run") &&
        (saved.shard == curve->shard || LDPC_FAIL(ctx, LDPC_ERROR_DATA, "%.300s belongs to shard %u, not %u",
                                                  path, saved.shard, curve->shard));
    if (ok) {
        ldpc_free(curve->points);
        ldpc_free(curve->round_counts);
        curve->points = saved.points;
        curve->round_counts = saved.round_counts;
        curve->point_count = saved.point_count;
        saved.points = NULL;
        saved.round_counts = NULL;
    }
    ldpc_curve_clear(&saved);
    fclose(stream);
    return ok;
}
