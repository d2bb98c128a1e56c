/* The whole library. Link with -lldpc -lm -pthread; ldpc(3) is the introduction. */
#ifndef LDPC_LDPC_H
#define LDPC_LDPC_H

#include <ldpc/capacity.h>
#include <ldpc/channel.h>
#include <ldpc/choice.h>
#include <ldpc/code.h>
#include <ldpc/codec.h>
#include <ldpc/context.h>
#include <ldpc/crc.h>
#include <ldpc/curve.h>
#include <ldpc/cycles.h>
#include <ldpc/decoder.h>
#include <ldpc/degrees.h>
#include <ldpc/density.h>
#include <ldpc/derive.h>
#include <ldpc/distance.h>
#include <ldpc/encoder.h>
#include <ldpc/extend.h>
#include <ldpc/family.h>
#include <ldpc/fixed_point.h>
#include <ldpc/floor.h>
#include <ldpc/format.h>
#include <ldpc/frames.h>
#include <ldpc/graph_threshold.h>
#include <ldpc/harq.h>
#include <ldpc/interval.h>
#include <ldpc/kernel.h>
#include <ldpc/layers.h>
#include <ldpc/lift.h>
#include <ldpc/link.h>
#include <ldpc/matrix.h>
#include <ldpc/modulation.h>
#include <ldpc/peg.h>
#include <ldpc/plot.h>
#include <ldpc/protograph.h>
#include <ldpc/puncture.h>
#include <ldpc/qc.h>
#include <ldpc/sequence.h>
#include <ldpc/setting_keys.h>
#include <ldpc/simulate.h>
#include <ldpc/standard.h>
#include <ldpc/table.h>
#include <ldpc/target.h>
#include <ldpc/trapping.h>

#endif
