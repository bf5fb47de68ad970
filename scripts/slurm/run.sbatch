#!/usr/bin/env bash
# One case on many ranks. Two minutes before its time is up the job writes a checkpoint and queues itself again.
#   sbatch --ntasks=16 --time=4:00:00 run.sbatch kiln.yaml [options of kilnflow run]
#SBATCH --job-name=kilnflow
#SBATCH --ntasks=4
#SBATCH --time=1:00:00
#SBATCH --signal=USR1@120
#SBATCH --requeue
#SBATCH --open-mode=append
set -u
# Load your site's modules here.

srun "${KILNFLOW:-kilnflow}" run --resume "$@"
code=$?
if ((code == 5 && ${SLURM_RESTART_COUNT:-0} < ${KILNFLOW_REQUEUES:-10})); then scontrol requeue "$SLURM_JOB_ID"; fi
exit "$code"
