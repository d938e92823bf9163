# zonoreach simulate system.yaml --out log.csv
# A crane's load swings by x1 (cm) at the speed x2 (cm/s), under the trolley's acceleration u1. A step is 0.25 s.
# A noisy camera sees x1. The problems treat x2 as hidden, and never read it.
system:
  A: [[0.94, 0.24], [-0.47, 0.90]]
  B: [[0.3], [2.4]]
noise:
  process: {radius: [0.02, 0.2]}
  measurement: {radius: [0.4, 0]}
initial: {center: [0, 0]}
input: {lower: [-2], upper: [2]}
runs: 1
steps: 3500
