# zonoreach simulate system.yaml --out log.csv
# A heater u1 (kW) warms an element x1, which warms a chamber x2 (both in K above the room).
system:
  A: [[0.80, 0.10], [0.08, 0.88]]
  B: [[4], [0]]
noise:
  process: {radius: [0.2, 0.1]}
initial: {lower: [10, 5], upper: [50, 35]}
input: {lower: [0], upper: [2]}
runs: 5
steps: 40
