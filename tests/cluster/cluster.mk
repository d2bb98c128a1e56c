# Apart from make test, because it starts servers on 127.0.0.1, and Slurm's need root.
# On Debian: apt-get install slurmctld slurmd slurm-client parallel openssh-server rsync
.PHONY: test-cluster

test-cluster: all
	@BUILD=$(abspath $(BUILD)) sh tests/run.sh tests/cluster/recipes.sh
