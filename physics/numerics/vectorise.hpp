#pragma once

/// Marks a hot function. It is compiled for AVX2 and for the baseline, and the loader picks one, because a cluster's
/// login and compute nodes may differ. What it calls is inlined, so that it gets the same instructions.
/// A build for one kind of processor may define it otherwise.
#ifndef KILNFLOW_VECTORISED
#if defined(__x86_64__) && defined(__GNUC__) && !defined(__clang__)
#define KILNFLOW_VECTORISED __attribute__((target_clones("arch=x86-64-v3", "default"), flatten))
#else
#define KILNFLOW_VECTORISED
#endif
#endif
