#!/usr/bin/env bash
# Prints what each method builds and what each decoder and channel counts. pinned.txt holds the answers as they
# were first released: people keep codes and results, so a line may change only where it was wrong.
set -eu -o pipefail

# The comments that record a design or an order came later, and leave the other lines as they were.
built() {
    local sum
    sum=$("$@" 2>/dev/null | grep -Ev '^[#%] (designed|puncturing order)' | cksum)
    echo "$* => $sum"
}

# The first columns only, since later releases may add more at the right.
counted() {
    local columns=$1
    shift
    echo "ldpc-sim $*"
    ldpc-sim "$@" 2>/dev/null | grep -E '^(# (code|k|sent|settings):|[-0-9N])' | cut -f "$columns"
}

for method in ace peg e2rc; do
    built ldpc-peg -n 200 -m 100 --method $method
done
built ldpc-peg -n 96 -m 48 --dv 3 --seed 5
built ldpc-peg -n 200 -m 100 --lambda '0.3x+0.3x^2+0.4x^5'
ldpc-peg -n 200 -m 100 >mother.alist
ldpc-peg -n 200 -m 100 --method e2rc >e2rc.alist
for method in recover cc ace random ha spread; do
    built ldpc-puncture --method $method --rate 2/3 mother.alist
done
built ldpc-puncture --method e2rc --rate 2/3 e2rc.alist
built ldpc-puncture --method sim --candidates 4 --repetitions 64 --rate 2/3 mother.alist
for method in raptor cc ace plain; do
    built ldpc-extend --method $method --rate 5/12 mother.alist
done
built ldpc-peg -k 120 --lowest-rate 0.6 --effort 0
ldpc-peg -k 120 --lowest-rate 0.6 --effort 0 >designed.code 2>/dev/null
built ldpc-extend --method family --effort 0 --rate 1/2 designed.code
built ldpc-peg -k 200 --search 4096 --highest-rate 0.85 --lowest-rate 0.8 --effort 0
ldpc-peg -k 256 --lift 64 --search 16 --highest-rate 0.8 --lowest-rate 0.57 --effort 0 >searched.code 2>/dev/null
built ldpc-extend --method family --search 2 --iterations 10 --rate 0.4 searched.code

ldpc-puncture --rate 0.8 mother.alist | ldpc-extend --rate 1/3 >family.code
for format in alist mtx dense; do
    built ldpc-convert --to $format --rate 2/3 family.code
done
built ldpc-convert --to qc designed.code
built ldpc-convert --member --rate 2/3 family.code
built ldpc-convert --generator --rate 2/3 family.code

# Sum-product fuses multiplications where a kernel can, so its counts are those of the portable one.
run=(--kernel portable --rate 2/3 --frame-errors 0 --max-frames 512 family.code)
for schedule in flooding layered; do
    for decoder in 'spa' 'ms' 'nms' 'oms' 'ms --precision int8' 'nms --precision int8' 'oms --precision int8'; do
        # shellcheck disable=SC2086
        counted 1-15 --schedule $schedule --decoder $decoder --ebn0 2.5 "${run[@]}"
    done
done
counted 1-15 --channel rayleigh --ebn0 6 "${run[@]}"
counted 1-15 --channel bsc --probability 0.03 "${run[@]}"
counted 1-15 --channel bec --probability 0.22 "${run[@]}"
# The settings line has since come to name the lengths, which tests/cli/harq.sh checks.
counted 1,2,5-13 --kernel portable --harq 125:25:300 --esn0 -2,0 --max-frames 256 family.code | sed 's/ harq=[^ ]*//'
