#!/usr/bin/env bash
#SBATCH --job-name=polytropes
#SBATCH --requeue
#
# Runs one shard of a polytropes command as a task of a Slurm job array:
#
#   sbatch --array=1-N [--cpus-per-task=C] scripts/slurm-array.sh N FOLDER COMMAND FILE [OPTION...]
#
# Task K writes FOLDER/K.part, with K padded so that the names sort. A task that is requeued or submitted again goes on
# where it stopped. N is an argument so that a few failed tasks can be sent again alone, as in --array=3,17.
# The program is `polytropes` on PATH, or $POLYTROPES.
set -euo pipefail

if (($# < 4)) || [[ -z ${SLURM_ARRAY_TASK_ID:-} ]]; then
  echo "usage: sbatch --array=1-N slurm-array.sh N FOLDER COMMAND FILE [OPTION...]" >&2
  exit 2
fi

shards=$1 folder=$2
shift 2
mkdir -p "$folder"
exec "${POLYTROPES:-polytropes}" "$@" \
  --shard "$SLURM_ARRAY_TASK_ID/$shards" \
  --threads "${SLURM_CPUS_PER_TASK:-1}" \
  --output "$folder/$(printf "%0${#shards}d" "$SLURM_ARRAY_TASK_ID").part" \
  --resume
