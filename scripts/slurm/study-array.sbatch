#!/usr/bin/env bash
# A study as a job array: each task runs one case on all its ranks, or KILNFLOW_CASES_PER_TASK cases.
#   sbatch --array=0-$(($(kilnflow study excess-air.yaml --count) - 1)) study-array.sbatch excess-air.yaml [options]
# With %8 after the range, eight tasks run at a time, and the later ones start from their neighbours' results.
#SBATCH --job-name=kilnflow-case
#SBATCH --ntasks=1
#SBATCH --time=1:00:00
#SBATCH --signal=B:USR1@120
#SBATCH --requeue
#SBATCH --open-mode=append
set -u
# Load your site's modules here. If srun cannot start your MPI, set KILNFLOW_LAUNCHER=mpirun.

# Slurm's own default starts no MPI. The signal comes to this shell, since one to the job's steps would miss mpirun.
scontrol show config | grep -Eq '^MpiDefault *= *(none|\(null\))' && export SLURM_MPI_TYPE=${SLURM_MPI_TYPE:-pmix}
read -ra launcher <<<"${KILNFLOW_LAUNCHER:-srun}"
trap 'kill -USR1 $! && wait $!' USR1

task=${SLURM_ARRAY_TASK_ID:?submit this script with --array=0-LAST}
cases=${KILNFLOW_CASES_PER_TASK:-1}
"${launcher[@]}" "${KILNFLOW:-kilnflow}" study --index "$((task * cases))-$((task * cases + cases - 1))" "$@" &
wait $! || wait $! # the signal ends the first wait
code=$?
if ((code == 5 && ${SLURM_RESTART_COUNT:-0} < ${KILNFLOW_REQUEUES:-10})); then
  scontrol requeue "${SLURM_ARRAY_JOB_ID}_$task"
fi
exit "$code"
