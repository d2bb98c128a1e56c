/* States what the callers guarantee, for the reader and the static analyser. It compiles to nothing. */
#ifndef LDPC_BASE_INVARIANT_H
#define LDPC_BASE_INVARIANT_H

#ifdef __clang_analyzer__
#define LDPC_INVARIANT(condition) ((condition) ? (void)0 : __builtin_unreachable())
#else
#define LDPC_INVARIANT(condition) ((void)0)
#endif

#endif
