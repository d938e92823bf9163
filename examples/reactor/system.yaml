# zonoreach simulate system.yaml --out log.csv
# A reactor whose temperature x1 (K above its operating point) runs away unless the jacket u1 holds it.
# So it is logged under a plain gain, with a random r added to excite it.
system:
  A: [[1.05]]
  B: [[0.2]]
noise:
  process: {radius: [0.005]}
controller: {K: [[-1]]}
initial: {lower: [-1], upper: [2]}
input: {lower: [-1], upper: [1]}
runs: 4
steps: 40
