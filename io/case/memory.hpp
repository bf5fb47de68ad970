#pragma once

namespace kilnflow::io {

/// The bytes that each of this many processes on this host may take: its share of the host's memory, or of what a
/// control group allows, as under Slurm or in a container, and no more than ulimit -v leaves.
[[nodiscard]] double memory_of_process(int processes_on_host = 1);

}  // namespace kilnflow::io
