# What more data buy, over ten simulated logs of each length, and whether the true sets stay inside.
# zonoreach batch monte-carlo.yaml --out results
problem:
  noise:
    process: {generators: [[0.005, 0.005, 0.005, 0.005, 0.005]]}
  initial: {center: [1, 1, 1, 1, 1], radius: [0.1, 0.1, 0.1, 0.1, 0.1]}
  input: {center: [10], radius: [0.25]}
  steps: 6
  sets: false
simulate: five-state
seeds: 10
sweep:
  simulate.runs: [3, 6, 12, 24]
  method: [zonotope, tight]
