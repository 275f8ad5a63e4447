#!/usr/bin/env bash
# Runs `verify` as a Slurm job array, and merges the shards in a job that waits for it:
#
#   examples/slurm.sh 8 --profile full
#
# It needs `adrbench` on the PATH of the nodes, and a current folder that they share. Set the
# partition and the time as for any job, with SBATCH_PARTITION and SBATCH_TIMELIMIT.
set -euo pipefail
count=${1:?give the number of shards, and then any arguments of verify}
shift
mkdir -p shards

# A task that is put back in the queue goes on where it was.
array=$(
  sbatch --parsable --array="1-$count" --requeue --output=shards/%a.log /dev/stdin "$count" "$@" <<'END'
#!/bin/sh
count=$1 && shift
exec adrbench verify "$@" --shard "$SLURM_ARRAY_TASK_ID/$count" --out "shards/$SLURM_ARRAY_JOB_ID-$SLURM_ARRAY_TASK_ID" \
  --jobs "${SLURM_CPUS_PER_TASK:-1}" --resume
END
)
array=${array%%;*}

# After any ending, since a shard with a failed check belongs in the report too.
sbatch --dependency="afterany:$array" --output=shards/report.log --wrap "adrbench report shards/$array-*/"
