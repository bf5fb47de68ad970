#!/usr/bin/env bash
# A whole study in one job, a case on each rank. If its time is too short, it queues itself again and goes on.
#   sbatch --ntasks=32 --time=8:00:00 study.sbatch excess-air.yaml [options of kilnflow study]
#SBATCH --job-name=kilnflow-study
#SBATCH --ntasks=8
#SBATCH --time=1:00:00
#SBATCH --signal=USR1@120
#SBATCH --requeue
#SBATCH --open-mode=append
set -u
# Load your site's modules here.

srun "${KILNFLOW:-kilnflow}" study "$@"
code=$?
if ((code == 5 && ${SLURM_RESTART_COUNT:-0} < ${KILNFLOW_REQUEUES:-10})); then scontrol requeue "$SLURM_JOB_ID"; fi
exit "$code"
