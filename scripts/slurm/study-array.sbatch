#!/usr/bin/env bash
# A study as a job array: each task runs one case on all its ranks, or KILNFLOW_CASES_PER_TASK cases.
#   sbatch --array=0-$(($(kilnflow study excess-air.yaml --count) - 1)) study-array.sbatch excess-air.yaml [options]
# With %8 after the range, eight tasks run at a time, and the later ones start from their neighbours' results.
#SBATCH --job-name=kilnflow-case
#SBATCH --ntasks=1
#SBATCH --time=1:00:00
#SBATCH --signal=USR1@120
#SBATCH --requeue
#SBATCH --open-mode=append
set -u
# Load your site's modules here.

task=${SLURM_ARRAY_TASK_ID:?submit this script with --array=0-LAST}
cases=${KILNFLOW_CASES_PER_TASK:-1}
srun "${KILNFLOW:-kilnflow}" study --index "$((task * cases))-$((task * cases + cases - 1))" "$@"
code=$?
if ((code == 5 && ${SLURM_RESTART_COUNT:-0} < ${KILNFLOW_REQUEUES:-10})); then
  scontrol requeue "${SLURM_ARRAY_JOB_ID}_$task"
fi
exit "$code"
