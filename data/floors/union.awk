# The union bound at this rate and ebn0_db, over the weights in a table of ldpc-distance.

# The Gaussian tail, by its asymptotic series: within 0.1% from x = 5 on.
function tail(x) { return exp(-x * x / 2) / (x * 2.5066283) * (1 - 1 / x ^ 2 + 3 / x ^ 4) }

/^[0-9]/ { fer += $2 * tail(sqrt(2 * $1 * rate * 10 ^ (ebn0_db / 10))) }
END { print "fer"; print fer }
