# Runs the cluster recipes of ldpc-sim(1), made smaller, on servers of its own that listen on 127.0.0.1.
source "$ROOT/tests/support/manual.sh"

SSH_PORT=26816
CONTROLLER_PORT=26817
NODE_PORT=26818

# recipe FIRST LAST: the example from the line that matches FIRST to the one that matches LAST.
recipe() {
    manual_examples "$ROOT/man/ldpc-sim.1" | sed -n "/$1/,/$2/p" | grep .
}

# wait_until COMMAND...: for two minutes at most.
wait_until() {
    for _ in $(seq 600); do
        if "$@" >/dev/null 2>&1; then return; fi
        sleep 0.2
    done
    fail "never true: $*; $(tail -n 5 ./*.log)"
}

counts() {
    for column in frames frame_errors bit_errors undetected total_iterations; do
        table_column "$column" "$1"
    done
}

# expect_whole_run FLAGS...: the merged shards have the counts of one run with these flags.
expect_whole_run() {
    ldpc-sim --merge shard*.tsv >merged.tsv
    ldpc-sim "$@" --frame-errors 0 family.code >whole.tsv
    expect_true "$(table_column frame_errors whole.tsv) > 0"
    expect_equal "$(counts merged.tsv)" "$(counts whole.tsv)"
}

start_slurm() {
    export SLURM_CONF=$PWD/slurm.conf
    mkdir controller node
    cat >slurm.conf <<END
ClusterName=test
SlurmctldHost=$(hostname -s)(127.0.0.1)
SlurmctldPort=$CONTROLLER_PORT
SlurmdPort=$NODE_PORT
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthType=auth/none
CredType=cred/none
ProctrackType=proctrack/pgid
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
MailProg=/bin/true
StateSaveLocation=$PWD/controller
SlurmdSpoolDir=$PWD/node
SlurmctldPidFile=$PWD/controller.pid
SlurmdPidFile=$PWD/node.pid
NodeName=$(hostname -s) NodeAddr=127.0.0.1 CPUs=8
PartitionName=all Nodes=ALL Default=YES
END
    slurmctld -D >controller.log 2>&1 &
    servers=$!
    slurmd -D >node.log 2>&1 &
    servers+=" $!"
    trap 'scancel --partition=all; kill $servers; wait' EXIT
    wait_until eval 'sinfo -h -o %T | grep idle'
}

test_a_slurm_array_with_a_requeued_task_equals_one_run() {
    needs_program slurmctld
    needs_program slurmd
    [ "$(id -u)" = 0 ] || skip "Slurm needs root"
    ldpc-peg -n 1000 -m 500 >family.code
    recipe '^#!.bin.sh' 'tsv$' |
        sed 's/1-100/1-3/; s,/100,/3,; s/--ebn0 7/--ebn0 2.5/; s/1e11/3e6 --checkpoint-every 0.2/' >array.sh
    start_slurm
    job=$(sbatch --parsable array.sh)
    wait_until eval '(($(table_column frames state2) > 300000))'
    # As when a node fails: the task gets no chance to save anything.
    pkill -STOP -P "$(pgrep -f "^/bin/sh $PWD/node/job0*$(squeue -h -j "${job}_2" -o %A)/")" ldpc-sim
    cp state2 killed.tsv
    expect_true "$(table_column frames killed.tsv) < 1e6"
    scontrol requeue "${job}_2"
    wait_until eval "squeue -h -j ${job}_2 -o %T | grep PENDING"
    scontrol update JobId="${job}_2" StartTime=now
    wait_until eval '! cmp -s state2 killed.tsv'
    expect_true "$(table_column frames state2) > $(table_column frames killed.tsv)"
    wait_until eval "scontrol show job ${job}_2 | grep JobState=COMPLETED"
    wait_until eval '[ -z "$(squeue -h)" ]'
    scontrol show job "${job}_2" >task.txt
    expect_match 'Restarts=1' task.txt
    expect_whole_run --ebn0 2.5 --max-frames 3e6
}

# Both hosts of the recipe are this server, whose users start in the directory `remote`.
start_ssh() {
    mkdir -p remote /run/sshd
    ssh-keygen -q -N '' -t ed25519 -f key
    echo "test $(cat key.pub)" >known_hosts
    cat >sshd.conf <<END
ListenAddress 127.0.0.1:$SSH_PORT
HostKey $PWD/key
AuthorizedKeysFile $PWD/key.pub
AuthenticationMethods publickey
StrictModes no
PidFile none
ForceCommand cd $PWD/remote && HOME=$PWD/remote PATH=$BUILD/bin:\$PATH sh -c "\$SSH_ORIGINAL_COMMAND"
END
    cat >ssh.conf <<END
HostName 127.0.0.1
Port $SSH_PORT
HostKeyAlias test
IdentityFile $PWD/key
UserKnownHostsFile $PWD/known_hosts
END
    export PARALLEL_SSH="ssh -F $PWD/ssh.conf"
    "$(command -v sshd)" -D -e -f sshd.conf 2>sshd.log &
    servers=$!
    trap 'kill $servers' EXIT
    wait_until $PARALLEL_SSH host1 true
}

test_gnu_parallel_over_ssh_equals_one_run() {
    needs_program parallel
    needs_program sshd
    needs_program rsync
    [ "$(id -u)" = 0 ] || skip "sshd needs root"
    ldpc-peg -n 1000 -m 500 >family.code
    recipe '^parallel' ':::' >hosts.sh
    start_ssh
    HOME=$PWD run='ldpc-sim --ebn0 2 --max-frames 2e4 --frame-errors 0 --threads 1' bash hosts.sh
    ls remote/shard{1,2,3,4}.tsv
    expect_whole_run --ebn0 2 --max-frames 2e4
}
