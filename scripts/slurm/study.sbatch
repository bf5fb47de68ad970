#!/usr/bin/env bash
# A whole study in one job, a case on each rank. If its time is too short, it queues itself again and goes on.
#   sbatch --ntasks=32 --time=8:00:00 study.sbatch excess-air.yaml [options of kilnflow study]
#SBATCH --job-name=kilnflow-study
#SBATCH --ntasks=8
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

"${launcher[@]}" "${KILNFLOW:-kilnflow}" study "$@" &
wait $! || wait $! # the signal ends the first wait
code=$?
if ((code == 5 && ${SLURM_RESTART_COUNT:-0} < ${KILNFLOW_REQUEUES:-10})); then scontrol requeue "$SLURM_JOB_ID"; fi
exit "$code"
