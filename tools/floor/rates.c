#include "floor/rates.h"

#include "base/report.h"
#include "common/interrupt.h"
#include "common/provenance.h"

#include <inttypes.h>
#include <math.h>

static void write_verdict(const ldpc_floor_point *point)
{
    printf("%s\t%s", point->verdict == LDPC_FLOOR_TRUSTED ? "yes" : "no",
           ldpc_choice_name(&ldpc_floor_verdicts, (int)point->verdict));
}

static void write_rates(const ldpc_floor *floor, const ldpc_link *link)
{
    puts("ebn0_db\tfer\tfer_low\tfer_high\tber\ttrusted\treason\tesn0_db\trate\tlisted_share\teffective_"
         "samples");
    for (const ldpc_floor_point *point = floor->points; point < floor->points + floor->point_count; point++) {
        printf("%.6g\t%.4g\t%.4g\t%.4g\t%.4g\t", point->ebn0_db, point->fer, point->fer_interval.low,
               point->fer_interval.high, point->ber);
        write_verdict(point);
        printf("\t%.6g\t%.6g\t%.3f\t%.0f\n", ldpc_link_esn0(link, point->ebn0_db), ldpc_link_rate(link),
               point->listed_share, point->effective_samples);
    }
}

/* The `copies` of a class are those of all its events. */
static void write_event(const ldpc_floor_point *point, const ldpc_floor_event *event, bool with_columns)
{
    printf("%.6g\t", point->ebn0_db);
    if (event->size > 0) {
        printf("%u\t%u\t%u\t%u", event->size, event->odd_checks, event->sent, event->copies);
    } else {
        fputs("NA\tNA\tNA\tNA", stdout);
    }
    printf("\t%.4f\t%.3g\t", event->share, event->share * point->fer);
    write_verdict(point);
    for (uint32_t i = 0; with_columns && i < event->size; i++) {
        printf("%c%u", i == 0 ? '\t' : ',', event->columns[i] + 1);
    }
    puts(with_columns && event->size == 0 ? "\tNA" : "");
}

static bool same_class(const ldpc_floor_event *a, const ldpc_floor_event *b)
{
    return a->size == b->size && a->odd_checks == b->odd_checks && a->sent == b->sent;
}

static void swap_events(ldpc_floor_event *a, ldpc_floor_event *b)
{
    const ldpc_floor_event kept = *a;
    *a = *b;
    *b = kept;
}

/* Turns the point's events into their classes, largest share first, and counts those. The rest stay behind
 * them, to be freed. */
static uint32_t gather_classes(ldpc_floor_point *point)
{
    ldpc_floor_event *events = point->events;
    uint32_t count = 0;
    for (uint32_t i = 0; i < point->event_count; i++) {
        uint32_t place = 0;
        while (place < count && !same_class(&events[place], &events[i])) {
            place++;
        }
        if (place == count) {
            swap_events(&events[count++], &events[i]);
        } else {
            events[place].share += events[i].share;
            events[place].copies += events[i].copies;
        }
        for (; place > 0 && events[place].share > events[place - 1].share; place--) {
            swap_events(&events[place], &events[place - 1]);
        }
    }
    return count;
}

static void write_events(ldpc_floor *floor, bool each)
{
    printf("ebn0_db\ta\tb\tweight\tsets\tshare\tevent_fer\ttrusted\treason%s\n", each ? "\tcolumns" : "");
    for (ldpc_floor_point *point = floor->points; point < floor->points + floor->point_count; point++) {
        const uint32_t count = each ? point->event_count : gather_classes(point);
        ldpc_floor_event rest = {.share = 1};
        for (uint32_t i = 0; i < count; i++) {
            write_event(point, &point->events[i], each);
            rest.share -= point->events[i].share;
        }
        if (rest.share > 1e-9) {
            write_event(point, &rest, each);
        }
    }
}

static void write_preamble(const floor_request *request, const char *command)
{
    ldpc_curve curve;
    cli_describe_code(&curve, request->link.code, request->link.encoder);
    curve.planned_points = request->settings.point_count;
    cli_describe_decoder(&curve, LDPC_AWGN, &request->decoder);
    cli_describe_link(&curve, &request->link);
    cli_add_setting(&curve, "seed=%" PRIu64, request->settings.seed);
    ldpc_curve_write_preamble(stdout, &curve, command);
    puts("# estimate: importance sampling and splitting");
}

/* One note for each reason, with the points that have it. */
static void warn(const ldpc_context *ctx, const ldpc_floor *floor)
{
    for (size_t i = 0; i < ldpc_floor_verdicts.count; i++) {
        const ldpc_choice *verdict = ldpc_choice_at(&ldpc_floor_verdicts, i);
        uint32_t count = 0;
        double first = 0;
        for (const ldpc_floor_point *point = floor->points; point < floor->points + floor->point_count;
             point++) {
            if ((int)point->verdict == verdict->value && count++ == 0) {
                first = point->ebn0_db;
            }
        }
        if (count == 1 && verdict->value != LDPC_FLOOR_TRUSTED) {
            ldpc_note(ctx, "do not trust the point at %g dB: %s", first, verdict->summary);
        } else if (count > 1 && verdict->value != LDPC_FLOOR_TRUSTED) {
            ldpc_note(ctx, "do not trust %u points, the first at %g dB: %s", count, first, verdict->summary);
        }
    }
}

/* Such points have no events to free. */
static void drop_points_without_estimate(ldpc_floor *floor)
{
    uint32_t kept = 0;
    for (uint32_t i = 0; i < floor->point_count; i++) {
        if (!isnan(floor->points[i].fer)) {
            floor->points[kept++] = floor->points[i];
        }
    }
    floor->point_count = kept;
}

bool floor_write_estimate(cli_session *cli, const floor_request *request, const char *command)
{
    ldpc_floor floor;
    ldpc_floor_settings settings = request->settings;
    settings.keep_unfinished = true;
    cli_cancel_on_interrupt(cli);
    const bool ok = ldpc_floor_estimate(&cli->ctx, &request->link, &request->decoder, &settings, &floor);
    if (floor.points == NULL) {
        return false;
    }
    cli_clear_status(cli);
    drop_points_without_estimate(&floor);
    warn(&cli->ctx, &floor);
    write_preamble(request, command);
    if (!ok) {
        printf("# interrupted: %u of %u points have an estimate\n", floor.point_count,
               request->settings.point_count);
    }
    if (request->settings.events) {
        write_events(&floor, request->each_event);
    } else {
        write_rates(&floor, &request->link);
    }
    ldpc_floor_clear(&floor);
    return cli_flush(cli) && ok;
}
